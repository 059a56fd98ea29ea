//! Seeing the panics that the workbook reader turns into errors.

use std::cell::RefCell;
use std::panic;
use std::sync::Once;

use crate::support::contain::contained;

thread_local! {
    /// Where this thread has panicked.
    static PLACES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// What `work` returns, and the place of each panic that was contained on the way.
///
/// It sees only this thread, which is where a workbook is read.
pub(super) fn watched<T>(work: impl FnOnce() -> T) -> (T, Vec<String>) {
    static HOOK: Once = Once::new();
    HOOK.call_once(note_every_panic);

    PLACES.take();
    let result = work();
    (result, PLACES.take())
}

/// The hook serves all tests of the process, so the one before it still runs.
fn note_every_panic() {
    let earlier_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let place = info.location().map(ToString::to_string);
        PLACES.with_borrow_mut(|places| places.push(place.unwrap_or_default()));
        earlier_hook(info);
    }));
}

/// Containment is there for the panics of calamine. Any other is ours.
pub(super) fn is_ours(place: &str) -> bool {
    !place.contains("calamine")
}

#[test]
fn a_contained_panic_of_ours_is_seen() {
    let (result, places) = watched(|| contained(|| -> u8 { panic!("planted") }));

    assert_eq!(result, None);
    assert_eq!(places.len(), 1);
    assert!(places[0].starts_with(file!()) && is_ours(&places[0]));
}
