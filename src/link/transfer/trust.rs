//! Whether the server is who it says. rustls decides; we add the intermediates that it left out.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use rustls::client::WebPkiServerVerifier;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::CryptoProvider;
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::{CertificateError, DigitallySignedStruct, OtherError, RootCertStore, SignatureScheme};

use super::certificate::{self, Lineage};
use crate::finding::{Error, Result, phrase, printable};

#[derive(Debug)]
pub(super) struct Verifier {
    standard: Arc<WebPkiServerVerifier>,
    /// Treated as if the server had sent them, so each must itself lead to an authority.
    intermediates: Vec<CertificateDer<'static>>,
}

impl Verifier {
    /// Trusts the authorities in `ca_file` alone, or else the system's.
    pub fn new(
        ca_file: Option<&Path>,
        intermediate_files: &[PathBuf],
        provider: Arc<CryptoProvider>,
    ) -> Result<Self> {
        let mut intermediates = Vec::new();
        for path in intermediate_files {
            intermediates.extend(read_intermediates(path)?);
        }

        let authorities = authorities(ca_file)?.into();
        let standard = WebPkiServerVerifier::builder_with_provider(authorities, provider)
            .build()
            .map_err(|error| Error::usage(phrase!("cannot set up TLS: {error}", error)))?;
        Ok(Self {
            standard,
            intermediates,
        })
    }
}

fn authorities(ca_file: Option<&Path>) -> Result<RootCertStore> {
    let certificates = match ca_file {
        Some(path) => certificate::read_file(path)?,
        None => rustls_native_certs::load_native_certs().certs,
    };

    let mut authorities = RootCertStore::empty();
    authorities.add_parsable_certificates(certificates);
    if authorities.is_empty() {
        return Err(Error::usage(match ca_file {
            Some(path) => phrase!(
                "{file} has no certificate to trust; name a PEM or DER file with --ca-file",
                file = path.display()
            ),
            None => phrase!(
                "this system has no certificate to trust; name a PEM or DER file with --ca-file"
            ),
        }));
    }
    Ok(authorities)
}

fn read_intermediates(path: &Path) -> Result<Vec<CertificateDer<'static>>> {
    let certificates = certificate::read_file(path)?;
    let are_sound = certificates.iter().all(|der| Lineage::of(der).is_some());

    if certificates.is_empty() || !are_sound {
        return Err(Error::usage(phrase!(
            "the intermediate {file} is no certificate in PEM or DER; download it again, or export \
             it from a .p7b or .p7c bundle as a .cer file",
            file = path.display()
        )));
    }
    Ok(certificates)
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        own: &CertificateDer<'_>,
        sent: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        let known = [sent, &self.intermediates].concat();
        let verdict = self
            .standard
            .verify_server_cert(own, &known, name, ocsp, now);

        if let Err(rustls::Error::InvalidCertificate(CertificateError::UnknownIssuer)) = verdict
            && let Some(gap) = ChainGap::above(own, &known)
        {
            return Err(CertificateError::Other(OtherError(Arc::new(gap))).into());
        }
        verdict
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.standard
            .verify_tls12_signature(message, certificate, signature)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.standard
            .verify_tls13_signature(message, certificate, signature)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.standard.supported_verify_schemes()
    }
}

/// Why the server's certificate leads to no authority.
#[derive(Clone, Debug)]
enum ChainGap {
    /// The chain is whole, and ends in this stranger.
    UntrustedRoot(String),
    MissingIssuer {
        name: String,
        address: Option<String>,
    },
}

impl ChainGap {
    /// Follows the issuers of the server's `own` certificate as far as they are `known`.
    fn above(own: &CertificateDer<'_>, known: &[CertificateDer<'_>]) -> Option<Self> {
        let mut unused: Vec<_> = known.iter().filter_map(|der| Lineage::of(der)).collect();
        let mut top = Lineage::of(own)?;
        while let Some(next) = unused.iter().position(|it| it.subject == top.issuer) {
            top = unused.swap_remove(next);
        }

        let name = printable(top.issuer_name()?);
        if top.subject == top.issuer {
            return Some(Self::UntrustedRoot(name));
        }
        let address = top.issuer_address.map(printable);
        Some(Self::MissingIssuer { name, address })
    }
}

impl fmt::Display for ChainGap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, address) = match self {
            Self::MissingIssuer { name, address } => (name, address),
            Self::UntrustedRoot(name) => {
                let words = phrase!(
                    "its certificate comes from \"{name}\", which is no trusted authority\n  \
                     remedy: check the host's name; for a server of your own, name its \
                     authority with --ca-file",
                    name
                );
                return words.fmt(f);
            }
        };

        let fetch = match address {
            Some(path) => phrase!("download that certificate from {path}", path),
            None => phrase!("ask the server's owner for that certificate"),
        };
        let words = phrase!(
            "its certificate comes from \"{name}\", which the server does not send and which is \
             no trusted authority\n  remedy: {fetch} and name the file with --intermediate, or in \
             intermediates under [transfer] in mailid.toml",
            name,
            fetch
        );
        words.fmt(f)
    }
}

impl std::error::Error for ChainGap {}

/// Puts a gap in the chain into our words, where rustls would show its `Debug` form.
pub(super) fn explained(error: io::Error) -> io::Error {
    let cause = error.get_ref().and_then(|cause| cause.downcast_ref());
    if let Some(rustls::Error::InvalidCertificate(CertificateError::Other(other))) = cause
        && let Some(gap) = other.0.downcast_ref::<ChainGap>()
    {
        return io::Error::new(error.kind(), gap.clone());
    }
    error
}
