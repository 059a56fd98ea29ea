//! Files of certificates, and what a certificate says of its issuer. Nothing here decides trust.

use std::fs;
use std::path::Path;

use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use yasna::{ASN1Result, BERReader, Tag};

use crate::finding::{IoContext, Result};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

// RFC 5280, 4.1 and 4.2.2.1.
const VERSION_TAG: u64 = 0;
const EXTENSIONS_TAG: u64 = 3;
const URI_TAG: u64 = 6;
const COMMON_NAME: &[u64] = &[2, 5, 4, 3];
const AUTHORITY_INFO_ACCESS: &[u64] = &[1, 3, 6, 1, 5, 5, 7, 1, 1];
const CA_ISSUERS: &[u64] = &[1, 3, 6, 1, 5, 5, 7, 48, 2];

/// The one certificate of a DER file, or all those of a PEM file.
pub(super) fn read_file(path: &Path) -> Result<Vec<CertificateDer<'static>>> {
    let bytes = fs::read(path).on("read", path)?;
    if Lineage::of(&bytes).is_some() {
        return Ok(vec![bytes.into()]);
    }

    let pem = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes);
    Ok(CertificateDer::pem_slice_iter(pem).flatten().collect())
}

/// Whom a certificate is for, and who issued it. The names are in DER.
pub(super) struct Lineage {
    pub subject: Vec<u8>,
    pub issuer: Vec<u8>,
    /// Where the issuer's certificate is published.
    pub issuer_address: Option<String>,
}

impl Lineage {
    /// `None` if `certificate` is something else.
    pub fn of(certificate: &[u8]) -> Option<Self> {
        let [signed, _algorithm, _signature] = &members(certificate)?[..] else {
            return None;
        };

        let mut fields = members(signed)?;
        fields.retain(|field| inside(field, VERSION_TAG).is_none());
        let [
            _serial,
            _algorithm,
            issuer,
            _dates,
            subject,
            _key,
            rest @ ..,
        ] = &fields[..]
        else {
            return None;
        };

        let extensions = rest.iter().find_map(|field| inside(field, EXTENSIONS_TAG));
        Some(Self {
            subject: subject.clone(),
            issuer: issuer.clone(),
            issuer_address: extensions.and_then(|extensions| issuer_address(&extensions)),
        })
    }

    /// The issuer's common name, or else the last part of its name.
    pub fn issuer_name(&self) -> Option<String> {
        let sets = parse(&self.issuer, |name| {
            name.collect_sequence_of(|set| set.collect_set_of(|part| part.read_der()))
        })?;
        let parts = sets.concat();

        let value = value_of(&parts, COMMON_NAME).or_else(|| members(parts.last()?)?.pop())?;
        let text = parse(&value, |text| text.read_tagged_der())?;
        Some(String::from_utf8_lossy(text.value()).into())
    }
}

fn issuer_address(extensions: &[u8]) -> Option<String> {
    let wrapped = value_of(&members(extensions)?, AUTHORITY_INFO_ACCESS)?;
    let accesses = members(&parse(&wrapped, |octets| octets.read_bytes())?)?;

    // An LDAP address may come first, and a browser cannot open that.
    accesses.chunks(1).find_map(|access| {
        let address = parse(&value_of(access, CA_ISSUERS)?, |location| {
            location.read_tagged_implicit(Tag::context(URI_TAG), |uri| uri.read_ia5_string())
        })?;
        address.starts_with("http").then_some(address)
    })
}

/// The last member of the first of `entries` that starts with the identifier `wanted`.
fn value_of(entries: &[Vec<u8>], wanted: &[u64]) -> Option<Vec<u8>> {
    entries.iter().find_map(|entry| {
        let mut members = members(entry)?;
        let identifier = parse(members.first()?, |first| first.read_oid())?;
        members.pop().filter(|_| identifier.components() == wanted)
    })
}

fn members(sequence: &[u8]) -> Option<Vec<Vec<u8>>> {
    parse(sequence, |all| {
        all.collect_sequence_of(|member| member.read_der())
    })
}

/// What `field` holds, if it has this explicit tag.
fn inside(field: &[u8], tag: u64) -> Option<Vec<u8>> {
    parse(field, |outer| {
        outer.read_tagged(Tag::context(tag), |inner| inner.read_der())
    })
}

fn parse<T>(der: &[u8], read: impl FnOnce(BERReader<'_, '_>) -> ASN1Result<T>) -> Option<T> {
    yasna::parse_der(der, read).ok()
}
