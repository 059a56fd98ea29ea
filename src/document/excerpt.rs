//! One page as a PDF of its own, which shows what the page prints.
//!
//! The renderer draws only pages of a list that its parser built, and draws what a screen shows.
//! In an excerpt, layers and annotations have their print state. Objects keep their numbers, so
//! what the renderer remembers of a font holds for every excerpt of a file.

use std::collections::{BTreeSet, HashSet};

use hayro::hayro_syntax::object::{Dict, MaybeRef, Name, ObjRef, Object, Stream};
use hayro::hayro_syntax::page::Resources;

use super::annotations;
use super::copy::{Copier, NewFile, end_stream, is_form, is_in_page_tree, put_boxes, put_link};
use super::file::{PdfFile, SourcePage};
use super::layers::{Layers, is_membership, is_named};
use super::resources::ResourceCache;

/// Of a longer list of resources, only those that the content names are copied.
const SHORT_LIST: usize = 12;

// Far above the 8,388,607 objects that a PDF may have.
const CATALOG: ObjRef = own(0);
const PAGES: ObjRef = own(1);
const PAGE: ObjRef = own(2);
const CONTENT: ObjRef = own(3);
/// A layer that is on, and one that is off.
const ALWAYS: ObjRef = own(4);
const NEVER: ObjRef = own(5);

const fn own(index: u32) -> ObjRef {
    ObjRef {
        obj_number: 99_999_900 + index,
        gen_number: 0,
    }
}

pub(super) struct Excerpt<'a, 'r> {
    file: &'a PdfFile,
    layers: &'r Layers<'a>,
    resources: &'r mut ResourceCache<'a>,
    linked: HashSet<ObjRef>,
    unwritten: Vec<ObjRef>,
    layers_off: Vec<ObjRef>,
}

impl<'a, 'r> Excerpt<'a, 'r> {
    pub fn new(
        file: &'a PdfFile,
        layers: &'r Layers<'a>,
        resources: &'r mut ResourceCache<'a>,
    ) -> Self {
        Self {
            file,
            layers,
            resources,
            linked: HashSet::new(),
            unwritten: Vec::new(),
            layers_off: vec![NEVER],
        }
    }

    pub fn write(mut self, page: &SourcePage<'a>, commands: &[u8]) -> Option<Vec<u8>> {
        let mut new = NewFile::new();
        new.add(PAGE, &self.page(page, commands)?);

        let mut source = b"<<".to_vec();
        end_stream(&mut source, commands);
        new.add(CONTENT, &source);

        while let Some(id) = self.unwritten.pop() {
            source.clear();
            self.object(&mut source, id)?;
            new.add(id, &source);
        }

        let off: Vec<_> = self.layers_off.iter().map(ToString::to_string).collect();
        let layers = format!("/OCProperties<</D<</OFF[{}]>>>>", off.join(" "));
        new.add(ALWAYS, b"<</Type/OCG>>");
        new.add(NEVER, b"<</Type/OCG>>");
        new.add(PAGES, format!("<</Kids[{PAGE}]>>").as_bytes());
        new.add(CATALOG, format!("<</Pages {PAGES}{layers}>>").as_bytes());
        Some(new.finish(CATALOG))
    }

    fn page(&mut self, page: &SourcePage<'a>, commands: &[u8]) -> Option<Vec<u8>> {
        let mut out = format!("<</Type/Page/Contents {CONTENT}").into_bytes();
        put_boxes(&mut out, &page.boxes);

        let resources = self.resources.of_page(page);
        self.put_resources(&mut out, &resources, || names_in(commands, &resources))?;

        let mut printing = annotations::printing(&page.dict);
        printing.retain(|annotation| self.layers.let_print(annotation, b"OC"));
        self.annotations(&mut out, &printing)?;
        out.extend(b">>");
        Some(out)
    }

    fn object(&mut self, out: &mut Vec<u8>, id: ObjRef) -> Option<()> {
        match self.file.xref().get::<Object<'a>>(id.into()) {
            Some(Object::Stream(stream)) => self.stream(out, &stream)?,
            Some(Object::Dict(dict)) if is_in_page_tree(&dict) => out.extend(b"null"),
            Some(Object::Dict(dict)) if is_membership(&dict) => {
                let verdict = self.verdict(&dict);
                out.extend(format!("<</Type/OCMD/OCGs[{verdict}]>>").bytes());
            }
            Some(object) => self.value(out, MaybeRef::NotRef(object))?,
            None => out.extend(b"null"),
        }
        Some(())
    }

    fn stream(&mut self, out: &mut Vec<u8>, stream: &Stream<'a>) -> Option<()> {
        const NOT_COPIED: [&str; 4] = ["Length", "Metadata", "PieceInfo", "Resources"];

        out.extend(b"<<");
        self.entries_except(out, stream.dict(), &NOT_COPIED)?;
        if let Some(resources) = self.resources.of(stream.dict()) {
            let names = || names_in(&stream.decoded().ok()?, &resources);
            self.put_resources(out, &resources, names)?;
        }
        end_stream(out, &stream.raw_data());
        Some(())
    }

    /// `used` gives the names that the content may use, or `None` if it may use any.
    fn put_resources(
        &mut self,
        out: &mut Vec<u8>,
        resources: &Resources<'a>,
        used: impl FnOnce() -> Option<BTreeSet<Vec<u8>>>,
    ) -> Option<()> {
        let lists = [
            ("ExtGState", &resources.ext_g_states),
            ("Font", &resources.fonts),
            ("Pattern", &resources.patterns),
            ("Properties", &resources.properties),
            ("Shading", &resources.shadings),
            ("XObject", &resources.x_objects),
        ];
        let has_long_list = lists.iter().any(|(_, list)| list.len() > SHORT_LIST);
        let used = if has_long_list { used() } else { None };

        // Pictures name colour spaces too.
        out.extend(b"/Resources<</ColorSpace");
        self.dict(out, &resources.color_spaces)?;

        for (key, list) in lists {
            out.extend(format!("/{key}<<").bytes());
            match &used {
                Some(used) => used.iter().try_for_each(|it| self.entry(out, list, it))?,
                None => self.entries_except(out, list, &[])?,
            }
            out.extend(b">>");
        }
        out.extend(b">>");
        Some(())
    }

    /// The renderer knows a membership's policy but not its visibility expression, and overlooks
    /// most that are no objects of their own.
    fn verdict(&self, membership: &Dict<'_>) -> ObjRef {
        if self.layers.admit(membership) {
            ALWAYS
        } else {
            NEVER
        }
    }
}

impl<'a> Copier<'a> for Excerpt<'a, '_> {
    fn link(&mut self, out: &mut Vec<u8>, original: ObjRef) -> Option<()> {
        if self.linked.insert(original) {
            self.unwritten.push(original);
            if !self.layers.is_on(original) {
                self.layers_off.push(original);
            }
        }
        put_link(out, original);
        Some(())
    }

    fn inner_dict(&mut self, out: &mut Vec<u8>, dict: &Dict<'a>) -> Option<()> {
        if !is_membership(dict) {
            return self.dict(out, dict);
        }
        put_link(out, self.verdict(dict));
        Some(())
    }
}

/// All that looks like a name in `commands`, and in the forms that borrow these resources. `None` if
/// a Type 3 font borrows them.
fn names_in(commands: &[u8], resources: &Resources<'_>) -> Option<BTreeSet<Vec<u8>>> {
    let borrows = |owner: &Dict<'_>| !owner.contains_key("Resources");
    let mut names = BTreeSet::new();
    let mut waiting = spelled_in(commands);

    while let Some(name) = waiting.pop() {
        if names.contains(&name) {
            continue;
        }

        if let Some(form) = resources.x_objects.get(&name).filter(is_form)
            && borrows(form.dict())
        {
            waiting.extend(spelled_in(&form.decoded().ok()?));
        }
        if let Some(font) = resources.fonts.get::<Dict<'_>>(&name)
            && is_named(&font, "Subtype", "Type3")
            && borrows(&font)
        {
            return None;
        }
        names.insert(name);
    }
    Some(names)
}

fn spelled_in(commands: &[u8]) -> Vec<Vec<u8>> {
    let ends_name = |byte: &u8| *byte <= b' ' || b"/()<>[]{}%".contains(byte);
    let slashes = memchr::memchr_iter(b'/', commands);
    let spellings = slashes.filter_map(|slash| commands[slash + 1..].split(ends_name).next());
    spellings
        .filter_map(Name::new)
        .map(|name| name.to_vec())
        .collect()
}
