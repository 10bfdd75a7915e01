/// A key-value store, such as the browser's `localStorage`. Others may change it at any time.
pub trait Storage {
    /// Every key.
    fn keys(&self) -> Vec<String>;

    /// The value under `key`.
    fn get(&self, key: &str) -> Option<String>;

    /// Puts `value` under `key`, or leaves the old value there.
    fn set(&mut self, key: &str, value: &str) -> Result<(), StorageRefused>;

    /// Takes `key` out.
    fn remove(&mut self, key: &str);

    /// A word that no other tab will come up with.
    fn fresh_id(&mut self) -> String;
}

/// The store is full, or switched off.
#[derive(Debug, PartialEq, Eq)]
pub struct StorageRefused;
