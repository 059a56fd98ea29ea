//! The mailing that was read last and its proofs, kept so that paging reads no file again.

use std::fs;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::SystemTime;

use mailid::{OpenMailing, Proofs};

use super::order::Order;
use super::source::Source;
use crate::ui::app::App;
use crate::ui::lock::lock;
use crate::ui::problem::Answer;

/// Enough to read small type in a zoomed proof.
pub const SCREEN_DPI: u32 = 200;

/// The value for the latest key. A second caller waits for the first one's work, and shares it.
struct Latest<K, V>(Mutex<Option<(K, Arc<V>)>>);

impl<K, V> Default for Latest<K, V> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<K: PartialEq, V> Latest<K, V> {
    fn get(&self, key: K, make: impl FnOnce() -> Answer<V>) -> Answer<Arc<V>> {
        let mut latest = lock(&self.0);
        if let Some((known, value)) = &*latest
            && *known == key
        {
            return Ok(Arc::clone(value));
        }

        // Two large mailings need not be in memory at once.
        *latest = None;
        let value = Arc::new(make()?);
        *latest = Some((key, Arc::clone(&value)));
        Ok(value)
    }
}

/// The template, printer and inserter of the settings, each with the time of its last change.
type Usual = [(Option<PathBuf>, Option<SystemTime>); 3];

pub fn mailing(app: &App, source: &Source) -> Answer<Arc<OpenMailing>> {
    let latest = app.kept::<Latest<Source, OpenMailing>>();
    latest.get(source.clone(), || Ok(source.job(app)?.open()?))
}

pub fn proofs(app: &App, order: &Order) -> Answer<Arc<Proofs>> {
    let settings = app.settings()?;
    let usual = [settings.template, settings.printer, settings.inserter].map(|path| {
        let file = path.as_ref().and_then(|path| fs::metadata(path).ok());
        (path, file.and_then(|file| file.modified().ok()))
    });

    let latest = app.kept::<Latest<(Order, Usual), Proofs>>();
    latest.get((order.clone(), usual), || {
        Ok(mailing(app, &order.source)?.proofs(&order.job(app)?)?)
    })
}
