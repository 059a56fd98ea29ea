//! Whether the sequence references can be those of these addresses.
//!
//! A response names each item only by its `seq`, so it also fits a request that was sorted anew.
//! But a round starts with the postcode of its distribution office, which lies near the address.

use std::collections::HashMap;

use super::field::Field;
use super::geography::postcodes;
use super::model::Mailing;
use super::piece::{Piece, Reader};
use crate::finding::{Finding, Findings, Kind, Result, Severity, kind, phrase};

/// A mix-up shows in so many pieces, spread over the mailing.
const SAMPLE: usize = 4096;
/// Fewer pieces prove nothing, neither a mix-up nor an office's habit.
const FEWEST: usize = 3;
/// bpost moves a piece whose postcode it corrects, but not one in so many.
const MIX_UP_ONE_IN: usize = 4;
const ORDINARY_ONE_IN: usize = 20;

/// The postcodes of an address and of its round's office.
type Route = (u16, u16);

impl Mailing {
    /// Errors if many references are incomplete or far from their address, and warnings if some are.
    pub fn doubt_rounds(&self) -> Result<Findings> {
        let mut findings = Findings::default();
        if !self.has_rounds() {
            return Ok(findings);
        }

        let (mut routed, mut incomplete) = (Vec::new(), Vec::new());
        let mut reader = Reader::default();
        let sample = (0..self.len()).step_by(self.len().div_ceil(SAMPLE).max(1));
        for index in sample.clone() {
            let piece = self.piece(index, &mut reader)?;
            routed.extend(route_of(&piece).map(|route| (index, route)));
            if lacks_a_part(&piece) {
                incomplete.push(index);
            }
        }

        let astray = astray(&routed);
        if astray.len() * ORDINARY_ONE_IN > routed.len() {
            findings.merge(self.report(&kind::ROUND_ELSEWHERE, &astray, routed.len())?);
        }
        findings.merge(self.report(&kind::REFERENCE_INCOMPLETE, &incomplete, sample.len())?);
        Ok(findings)
    }

    fn report(&self, kind: &'static Kind, indices: &[usize], among: usize) -> Result<Findings> {
        let is_mix_up = indices.len() >= FEWEST && indices.len() * MIX_UP_ONE_IN >= among;
        let severity = if is_mix_up {
            Severity::Error
        } else {
            Severity::Warning
        };

        let mut findings = Findings::default();
        let mut reader = Reader::default();
        for &index in indices {
            let piece = self.piece(index, &mut reader)?;
            let mut reference = String::new();
            piece.write_reference(&mut reference);

            let postcode = piece.postcode();
            let value = phrase!(
                "\"{reference}\" for postcode {postcode}",
                reference,
                postcode
            );
            findings.push(piece.locate(Finding::of(kind).at_most(severity).value(value)));
        }
        Ok(findings)
    }
}

fn route_of(piece: &Piece<'_>) -> Option<Route> {
    let (office, _) = piece.reference_part(Field::Round).split_once('-')?;
    Some((piece.belgian_postcode()?, postcodes::read(office)?))
}

fn lacks_a_part(piece: &Piece<'_>) -> bool {
    // Without an office there is no round.
    let plan = piece.reference_part(Field::SortingPlan);
    let parts = [Field::SortingPlan, Field::Round, Field::PlaceInRound];
    !plan.eq_ignore_ascii_case("overflow")
        && parts.iter().any(|&it| piece.reference_part(it).is_empty())
}

/// The indices of the pieces whose office can hardly be theirs.
fn astray(routed: &[(usize, Route)]) -> Vec<usize> {
    let mut on_route: HashMap<Route, usize> = HashMap::new();
    let mut at_postcode: HashMap<u16, usize> = HashMap::new();
    for &(_, route) in routed {
        *on_route.entry(route).or_default() += 1;
        *at_postcode.entry(route.0).or_default() += 1;
    }

    let is_astray = |(postcode, office): Route| {
        // Two offices do not deliver in each other's town.
        let is_crossed = postcode != office && on_route.contains_key(&(office, postcode));
        // One may well serve a whole town across a border.
        let pieces = on_route[&(postcode, office)];
        let is_habit = pieces >= FEWEST && 2 * pieces > at_postcode[&postcode];

        is_crossed || (!is_habit && postcodes::are_in_other_provinces(postcode, office))
    };
    let far = routed.iter().filter(|&&(_, route)| is_astray(route));
    far.map(|&(index, _)| index).collect()
}
