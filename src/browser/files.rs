//! Files and the clipboard.

use std::time::Duration;

use gloo_net::http::{Request, Response};
use js_sys::{Array, Promise, Reflect, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, DataTransfer, File, FileList, HtmlAnchorElement, HtmlInputElement, Url,
};

/// Hands the user a file.
pub fn download(name: &str, media_type: &str, contents: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = Array::of1(&Uint8Array::from(contents));
    if let Ok(blob) = Blob::new_with_u8_array_sequence_and_options(&parts, &options) {
        download_blob(name, &blob);
    }
}

/// As [`download`], for contents that the browser holds already.
pub fn download_blob(name: &str, blob: &Blob) {
    let (Ok(url), Ok(link)) = (
        Url::create_object_url_with_blob(blob),
        document().create_element("a"),
    ) else {
        return;
    };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    set_timeout(
        move || drop(Url::revoke_object_url(&url)),
        Duration::from_secs(60),
    );
}

/// Opens the browser's file chooser. `accept` lists extensions, as in `".eer,.txt"`.
pub fn pick_files(accept: &str, on_pick: impl FnOnce(Vec<File>) + 'static) {
    let Ok(input) = document().create_element("input") else {
        return;
    };
    let input: HtmlInputElement = input.unchecked_into();
    input.set_type("file");
    input.set_accept(accept);
    input.set_multiple(true);
    let source = input.clone();
    let picked = Closure::once_into_js(move || on_pick(files_of(source.files())));
    input.set_onchange(Some(picked.unchecked_ref()));
    input.click();
}

/// The files of a drop, with those in its folders. Call it during the event.
pub fn dropped_files(transfer: &DataTransfer) -> impl Future<Output = Option<Vec<File>>> + use<> {
    #[wasm_bindgen(js_namespace = kushi)]
    extern "C" {
        #[wasm_bindgen(js_name = droppedFiles)]
        fn list(transfer: &DataTransfer) -> Promise;
    }
    let files = JsFuture::from(list(transfer));
    async {
        Some(
            Array::from(&files.await.ok()?)
                .iter()
                .map(File::from)
                .collect(),
        )
    }
}

/// A file of the app's own, such as a sample, or nothing if it cannot be fetched.
pub async fn fetch_file(path: &str) -> Option<File> {
    let response = Request::get(path).send().await.ok()?;
    let bytes = Some(response).filter(Response::ok)?.binary().await.ok()?;
    let parts = Array::of1(&Uint8Array::from(bytes.as_slice()));
    File::new_with_u8_array_sequence(&parts, path.rsplit('/').next()?).ok()
}

fn files_of(list: Option<FileList>) -> Vec<File> {
    let files = |list: FileList| {
        (0..list.length())
            .filter_map(|index| list.get(index))
            .collect()
    };
    list.map(files).unwrap_or_default()
}

/// The first `limit` bytes of a file, or nothing if the browser cannot read it.
pub async fn read_file(file: &File, limit: usize) -> Option<Vec<u8>> {
    let head = file.slice_with_f64_and_f64(0.0, limit as f64).ok()?;
    let buffer = JsFuture::from(head.array_buffer()).await.ok()?;
    Some(Uint8Array::new(&buffer).to_vec())
}

/// Whether the browser let `text` into the clipboard.
pub async fn copy_to_clipboard(text: &str) -> bool {
    let navigator = window().navigator();
    // A page served over plain HTTP from another machine has no clipboard.
    Reflect::has(&navigator, &"clipboard".into()) == Ok(true)
        && JsFuture::from(navigator.clipboard().write_text(text))
            .await
            .is_ok()
}
