//! The class that `codemirror/index.ts` exports.

use wasm_bindgen::prelude::*;

use super::host::Host;

#[wasm_bindgen(js_namespace = kushi)]
extern "C" {
    #[wasm_bindgen(js_name = Editor)]
    #[derive(Clone)]
    pub type CodeMirror;

    #[wasm_bindgen(constructor, js_class = Editor)]
    pub fn new(
        parent: &web_sys::HtmlElement,
        host: Host,
        label: &str,
        read_only: bool,
    ) -> CodeMirror;

    #[wasm_bindgen(method, js_class = Editor)]
    pub fn show(this: &CodeMirror, key: &str, text: &str);

    #[wasm_bindgen(method, js_class = Editor)]
    pub fn reanalysed(this: &CodeMirror);

    #[wasm_bindgen(method, js_class = Editor)]
    pub fn select(this: &CodeMirror, from: usize, to: usize);

    #[wasm_bindgen(method, js_class = Editor)]
    pub fn run(this: &CodeMirror, command: &str);

    #[wasm_bindgen(method, js_class = Editor)]
    pub fn destroy(this: &CodeMirror);
}
