//! Files that outlast a reload, in IndexedDB.

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

#[wasm_bindgen(js_namespace = kushi)]
extern "C" {
    #[wasm_bindgen(js_name = readStored, catch)]
    fn read_stored(key: &str) -> Result<Promise, JsValue>;
    #[wasm_bindgen(js_name = writeStored, catch)]
    fn write_stored(key: &str, value: &JsValue) -> Result<Promise, JsValue>;
}

/// Keeps files and a note about them under `key`, and says whether the browser had room.
pub async fn store_files(key: &str, note: &str, files: &[File]) -> bool {
    let value = Array::of2(&note.into(), &files.iter().collect::<Array>());
    match write_stored(key, &value) {
        Ok(written) => JsFuture::from(written).await.is_ok(),
        Err(_) => false,
    }
}

/// What [`store_files`] last kept under `key`.
pub async fn stored_files(key: &str) -> Option<(String, Vec<File>)> {
    let value = JsFuture::from(read_stored(key).ok()?).await.ok()?;
    let value: Array = value.dyn_into().ok()?;
    let files: Array = value.get(1).dyn_into().ok()?;
    Some((
        value.get(0).as_string()?,
        files.iter().map(File::from).collect(),
    ))
}
