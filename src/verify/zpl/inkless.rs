//! The commands of Zebra's guide that put no ink on a label and move none.

/// Media, speed, darkness, memory, clock, network, RFID settings and replies to the host.
const FORMAT_COMMANDS: &str = "\
    CC CD CM CN CO CP CT CV FL FX HF HG HH HL HR HT HV HW HY HZ JB JH JI JJ JM JS JT JU JW JZ \
    KC KD KL KN KP KV LF MA MD MF MI ML MM MN MP MT MW NB NC ND NI NN NP NS NT NW PA PH PN PP PR \
    RA RB RE RI RL RM RN RR RS RU RZ SC SE SI SL SO SP SQ SR SS ST SX SZ TO WA WE WI WL WP WR WS \
    WV WX XB XS ZZ";

const CONTROL_COMMANDS: &str = "\
    CC CD CT DB DE DG DN DS DT DU DY EG HB HD HI HL HM HQ HS HU JA JB JC JD JE JF JG JI JL JN JO \
    JP JQ JR JS JX KB NC NR NT PH PL PM PP PR PS RO RV SD TA WC WL WQ WR";

/// A control command acts on the printer, so even an unknown one draws nothing.
pub(super) fn is_inkless(name: [u8; 3]) -> bool {
    name[0] == b'~' || lists(FORMAT_COMMANDS, name)
}

pub(super) fn is_control_command(name: [u8; 3]) -> bool {
    name[0] == b'~' && lists(CONTROL_COMMANDS, name)
}

fn lists(names: &str, name: [u8; 3]) -> bool {
    names
        .as_bytes()
        .chunks(3)
        .any(|listed| listed.starts_with(&name[1..]))
}
