//! Files that are read in passes and never stored.

use std::panic::AssertUnwindSafe;

use lincert_algebra::Matrix;
use lincert_formats::internal::Bands;
use lincert_outcome::MatrixInfo;
use lincert_verifier::shared::Source;
use lincert_verifier::{LinkError, Pending, Streamed};
use lincert_wasm_shared::settings;
use wasm_bindgen::prelude::*;

use crate::Failure;
use crate::host::{Host, pause};

/// What the start of a file declares, if the file can be streamed.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Outline(Bands);

#[wasm_bindgen]
impl Outline {
    /// The outline of a file that starts with `head`.
    ///
    /// # Errors
    /// If the settings are bad, or the file is over a limit.
    pub fn of(head: &[u8], how: JsValue) -> Result<Option<Self>, Failure> {
        let (domain, mut limits, choices) = settings(how)?;
        limits.bytes = u64::MAX;
        Ok(Bands::of(head, domain, &limits, &choices)?.map(Self))
    }

    /// Whether it should be streamed when the caller has not said.
    #[wasm_bindgen(js_name = isLarge)]
    pub fn is_large(&self) -> bool {
        self.0.is_large()
    }
}

impl Outline {
    /// Reads the file of the run's matrix number `index` for its digest.
    pub(crate) async fn open(
        self,
        host: &Host,
        index: usize,
    ) -> Result<(Streamed, MatrixInfo), LinkError> {
        let Bands { field, shape, nonzero, format, .. } = self.0;
        let file = File { bands: self.0, host: AssertUnwindSafe(host.clone()), index };
        let a = Streamed::open(Box::new(file), field, shape, nonzero).await?;
        let info = MatrixInfo::streamed(&a, format.name());
        Ok((a, info))
    }
}

struct File {
    bands: Bands,
    /// A panic in Wasm does not unwind.
    host: AssertUnwindSafe<Host>,
    index: usize,
}

impl Source for File {
    fn band(&self, band: usize) -> Pending<'_, Option<Matrix>> {
        Box::pin(async move {
            let Some(place) = self.bands.bytes(band) else { return Ok(None) };
            self.host.read(self.index, place.start as f64, place.end as f64);
            pause().await;
            self.bands.read(band, self.host.bytes()).map(Some).map_err(|error| LinkError::Input {
                code: error.code().into(),
                message: error.to_string(),
            })
        })
    }
}
