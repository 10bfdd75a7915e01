//! The size of an element, as it changes.

use kushi_diagram::Size;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

/// Reports an element's size until it is dropped.
pub struct SizeWatch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl SizeWatch {
    /// Starts to watch.
    pub fn new(element: Element, report: impl Fn(Size) + 'static) -> Option<Self> {
        let watched = element.clone();
        let callback = Closure::<dyn Fn()>::new(move || {
            report(Size::new(
                watched.client_width().into(),
                watched.client_height().into(),
            ));
        });
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self {
            observer,
            _callback: callback,
        })
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
