//! The browser's key-value stores.

use kushi_workspace::{Storage, StorageRefused};
use leptos::prelude::*;

/// The `1` is the version of the settings' format.
const SETTING_PREFIX: &str = "kushi:setting:1:";

/// `localStorage`, where the browser allows it.
pub struct BrowserStorage;

impl Storage for BrowserStorage {
    fn keys(&self) -> Vec<String> {
        let Some(store) = lasting() else {
            return Vec::new();
        };
        let indices = 0..store.length().unwrap_or(0);
        indices.filter_map(|index| store.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        lasting()?.get_item(key).ok()?
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), StorageRefused> {
        let store = lasting().ok_or(StorageRefused)?;
        store.set_item(key, value).map_err(|_| StorageRefused)
    }

    fn remove(&mut self, key: &str) {
        if let Some(store) = lasting() {
            let _ = store.remove_item(key);
        }
    }

    fn fresh_id(&mut self) -> String {
        let random = (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
        format!("{:x}-{random:x}", js_sys::Date::now() as u64)
    }
}

/// A choice of the user's that outlasts a reload.
pub fn setting<T>(name: &'static str, default: T) -> RwSignal<T>
where
    T: std::str::FromStr + ToString + Send + Sync + 'static,
{
    let stored = remembered(name).and_then(|text| text.parse().ok());
    let signal = RwSignal::new(stored.unwrap_or(default));
    let save = move |value: &String, _: Option<&String>, _| remember(name, value);
    Effect::watch(move || signal.read().to_string(), save, false);
    signal
}

/// A setting as this tab left it, or else as any tab did.
pub fn remembered(name: &str) -> Option<String> {
    let key = format!("{SETTING_PREFIX}{name}");
    setting_stores().find_map(|store| store.get_item(&key).ok()?)
}

/// Keeps a setting, if there is room. One that is lost costs no work.
pub fn remember(name: &str, value: &str) {
    for store in setting_stores() {
        let _ = store.set_item(&format!("{SETTING_PREFIX}{name}"), value);
    }
}

fn lasting() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

fn setting_stores() -> impl Iterator<Item = web_sys::Storage> {
    let of_this_tab = window().session_storage().ok().flatten();
    of_this_tab.into_iter().chain(lasting())
}
