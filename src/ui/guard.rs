//! Who may talk to the server, and what the browser may do with its answers.
//!
//! The secret is the first part of every path. A cookie would also go to whatever listens on
//! another port of this computer.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::header::{self, HeaderName};
use axum::http::{HeaderMap, HeaderValue, StatusCode, Uri};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};
use sha2::{Digest, Sha256};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'; require-trusted-types-for 'script'";

const HEADERS: [(&str, &str); 7] = [
    ("content-security-policy", POLICY),
    ("cache-control", "no-store"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    // With "no-referrer", a browser may give "null" as the origin of the page's own requests.
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
];

const REFUSAL: &str = "Open het adres dat \"mailid ui\" toont.\n\
    Ouvrez l'adresse affichée par \"mailid ui\".\n\
    Open the address that \"mailid ui\" shows.\n";

/// A request's path and query. Within a view's routes, its own lacks the view's name.
#[derive(Clone)]
pub struct WholeAddress(pub Uri);

pub struct Guard {
    port: u16,
    secret: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Self, getrandom::Error> {
        let mut random = [0; 16];
        getrandom::fill(&mut random)?;
        let secret = format!("{:032x}", u128::from_le_bytes(random));
        Ok(Self { port, secret })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.secret)
    }

    /// Another name that leads here is some site's own, and would let its scripts read our answers.
    fn is_our_host(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        ["127.0.0.1", "localhost"].contains(&name) && port == self.port.to_string()
    }

    fn is_from_our_page(&self, headers: &HeaderMap) -> bool {
        let hosts: Vec<_> = headers.get_all(header::HOST).iter().collect();
        let [host] = hosts[..] else {
            return false;
        };
        let host = host.to_str().unwrap_or_default();

        let ours = format!("http://{host}");
        let mut origins = headers.get_all(header::ORIGIN).iter();
        self.is_our_host(host) && origins.all(|origin| *origin == *ours)
    }

    /// What follows the secret, if the address starts with it.
    fn after_secret<'a>(&self, uri: &'a Uri) -> Option<&'a str> {
        let path = uri.path_and_query()?.as_str().strip_prefix('/')?;
        let (given, rest) = path.split_at_checked(self.secret.len())?;

        // The time that it takes to compare digests says nothing of the secret.
        (Sha256::digest(given) == Sha256::digest(&self.secret)).then_some(rest)
    }
}

/// Lets only the page through, with the secret taken off its path.
pub async fn admit(State(guard): State<Arc<Guard>>, mut request: Request, next: Next) -> Response {
    let is_ours = guard.is_from_our_page(request.headers()) && request.uri().authority().is_none();
    let rest = guard.after_secret(request.uri()).filter(|_| is_ours);
    let inner = rest.filter(|rest| rest.starts_with('/'));

    let mut response = if let Some(Ok(uri)) = inner.map(str::parse::<Uri>) {
        request.extensions_mut().insert(WholeAddress(uri.clone()));
        *request.uri_mut() = uri;
        next.run(request).await
    } else if rest == Some("") {
        Redirect::temporary(&format!("/{}/", guard.secret)).into_response()
    } else {
        (StatusCode::FORBIDDEN, REFUSAL).into_response()
    };

    for (name, value) in HEADERS {
        let name = HeaderName::from_static(name);
        let value = HeaderValue::from_static(value);
        response.headers_mut().insert(name, value);
    }
    response
}
