"""Writes tests/fixtures/scans: one label, in the ways in which office scanners store it.

Needs libtiff's tools, Ghostscript, and the Python packages reportlab, Pillow, img2pdf and pikepdf.
The label is 80 x 16 mm. Its barcode is JJBEA10123450000001, with a module of 0.33 mm and 8 mm high.
"""

import io
import os
import struct
import subprocess
import tempfile
from pathlib import Path

import img2pdf
import pikepdf
from pikepdf import Name
from PIL import Image, ImageChops, ImageDraw
from reportlab.graphics.barcode.code128 import Code128
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

OUT = Path(__file__).resolve().parent.parent / "fixtures" / "scans"
WIDTH, HEIGHT = 80 * mm, 16 * mm
PHOTOMETRIC, ROWS_PER_STRIP = 262, 278
SHORT, LONG, RATIO = 3, 4, 5
HEAD = 16


def run(command):
    subprocess.run(command.split(), check=True)


def draw_label():
    canvas = Canvas("label.pdf", (WIDTH, HEIGHT))
    bars = Code128("JJBEA10123450000001", barWidth=0.33 * mm, barHeight=8 * mm, quiet=False)
    bars.drawOn(canvas, 10 * mm, 4 * mm)
    canvas.save()


def grey(across, down=None):
    """The label as a scanner's sensor sees it."""
    run("gs -q -sDEVICE=pnggray -r2400 -o fine.png label.pdf")
    size = round(WIDTH / 72 * across), round(HEIGHT / 72 * (down or across))
    return Image.open("fine.png").resize(size, Image.Resampling.BOX)


def bilevel(*dpi):
    return grey(*dpi).convert("1", dither=Image.Dither.NONE)


def write_tiffs():
    bilevel(300).save("black0.tif", dpi=(300, 300))
    bilevel(300).save("white0.tif", dpi=(300, 300), tiffinfo={PHOTOMETRIC: 0})
    run(f"tiffcp -c g3:1d white0.tif {OUT}/g3-1d.tif")
    run(f"tiffcp -c g3:2d:fill -f lsb2msb -r 50 white0.tif {OUT}/g3-2d-reversed.tif")
    run(f"tiffcp -c g3:2d -B black0.tif {OUT}/g3-black-is-zero.tif")
    run(f"tiffcp -c g4 -f lsb2msb -t -w 256 -l 128 white0.tif {OUT}/g4-tiles-reversed.tif")
    run(f"tiffcp -c lzw -f lsb2msb white0.tif {OUT}/lzw-reversed.tif")
    bilevel(300).save(OUT / "huffman.tif", dpi=(300, 300), compression="tiff_ccitt")

    for name, down in [("fine", 196), ("standard", 98)]:
        bilevel(204, down).save(f"{name}.tif", dpi=(204, down), tiffinfo={PHOTOMETRIC: 0})
    run(f"tiffcp -c g3:2d -f lsb2msb fine.tif standard.tif {OUT}/fax.tif")

    grey(300).convert("RGB").save("rgb.tif", dpi=(300, 300))
    run(f"tiffcp -c jpeg:85 -r 64 rgb.tif {OUT}/jpeg.tif")

    write_old_jpeg()

    for bits in (1, 4, 8):
        write_palette(bits)


def write_palette(bits):
    """From paper of 80 % at index 0 to ink of 10 %, so that indices taken for greys show."""
    last = 2**bits - 1
    indices = grey(300).point(lambda level: round((255 - level) * last / 255))
    packed = Image.frombytes("P", indices.size, indices.tobytes())
    data = packed.tobytes("raw", "P" if bits == 8 else f"P;{bits}")
    greys = [round(65535 * (0.8 - 0.7 * index / last)) for index in range(last + 1)]

    # Pillow writes palettes of 8 bits only, so libtiff gets a plain file to compress.
    colours = struct.pack(f"<{3 * len(greys)}H", *greys * 3)
    tags = [(258, SHORT, 1, bits), (PHOTOMETRIC, SHORT, 1, 3), (320, SHORT, 3 * len(greys), HEAD)]
    write_plain_tiff(Path("palette.tif"), indices.size, colours, data, tags)

    compression = {1: "g4", 4: "lzw", 8: "zip:2"}[bits]
    run(f"tiffcp -c {compression} palette.tif {OUT}/palette-{bits}.tif")


def write_old_jpeg():
    """libtiff reads this, but does not write it."""
    file = io.BytesIO()
    grey(300).save(file, "JPEG", quality=85)
    jpeg = file.getvalue()
    data_at = jpeg.index(b"\xff\xda") + 10

    tags = [(258, SHORT, 1, 8), (259, SHORT, 1, 6), (PHOTOMETRIC, SHORT, 1, 1), (512, SHORT, 1, 1)]
    tags += [(513, LONG, 1, HEAD), (514, LONG, 1, data_at)]
    tags += [(277, SHORT, 1, 1), (ROWS_PER_STRIP, LONG, 1, grey(300).height)]
    write_plain_tiff(OUT / "old-jpeg.tif", grey(300).size, jpeg[:data_at], jpeg[data_at:], tags)
    run(f"tiffcp -c none {OUT}/old-jpeg.tif read-back.tif")


def write_plain_tiff(path, size, table, strip, tags):
    """One strip at 300 dpi, after a `table` that starts at HEAD."""
    body = struct.pack("<II", 300, 1) + table + strip + bytes(len(table + strip) % 2)
    tags = tags + [(256, LONG, 1, size[0]), (257, LONG, 1, size[1])]
    tags += [(273, LONG, 1, HEAD + len(table)), (279, LONG, 1, len(strip))]
    tags += [(282, RATIO, 1, 8), (283, RATIO, 1, 8)]

    entries = b"".join(struct.pack("<HHII", *tag) for tag in sorted(tags))
    directory = struct.pack("<H", len(tags)) + entries + bytes(4)
    path.write_bytes(b"II*\0" + struct.pack("<I", 8 + len(body)) + body + directory)


def group_4(picture):
    """Black is coded as black."""
    file = io.BytesIO()
    inverted = ImageChops.invert(picture.convert("L")).convert("1")
    inverted.save(file, "TIFF", compression="group4", tiffinfo={ROWS_PER_STRIP: picture.height})
    tags = Image.open(file).tag_v2
    return file.getvalue()[tags[273][0] :][: tags[279][0]]


class Scan:
    """A PDF page that is put together from pictures."""

    def __init__(self):
        self.pdf = pikepdf.new()
        self.pictures = {}
        self.content = ""

    def picture(self, picture, data, **entries):
        size = {"Width": picture.width, "Height": picture.height}
        return self.pdf.make_stream(data, Subtype=Name.Image, **size, **entries)

    def jpeg(self, picture, **entries):
        file = io.BytesIO()
        picture.save(file, "JPEG", quality=85)
        colour = {"ColorSpace": Name.DeviceGray, "BitsPerComponent": 8}
        return self.picture(picture, file.getvalue(), Filter=Name.DCTDecode, **colour, **entries)

    def mask(self, picture):
        coding = {
            "Filter": Name.CCITTFaxDecode,
            "DecodeParms": {"/K": -1, "/Columns": picture.width},
        }
        return self.picture(picture, group_4(picture), ImageMask=True, **coding)

    def jbig2(self, picture, **entries):
        """A page and one generic region in MMR coding, after ITU-T T.88, section 7."""

        def segment(number, kind, data):
            return struct.pack(">IBBBI", number, kind, 0, 1, len(data)) + data

        area = struct.pack(">IIII", *picture.size, 0, 0)
        data = segment(0, 48, area + bytes(3)) + segment(1, 38, area + b"\0\1" + group_4(picture))
        colour = {"ColorSpace": Name.DeviceGray, "BitsPerComponent": 1}
        return self.picture(picture, data, Filter=Name.JBIG2Decode, **colour, **entries)

    def place(self, stream, left=0, bottom=0, width=1, height=1):
        """In shares of the page."""
        name = f"/P{len(self.pictures)}"
        self.pictures[name] = stream
        matrix = f"{width * WIDTH} 0 0 {height * HEIGHT} {left * WIDTH} {bottom * HEIGHT}"
        self.content += f"q 0.4 g {matrix} cm {name} Do Q\n"
        return self

    def save(self, name):
        font = {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}
        page = self.pdf.add_blank_page(page_size=(WIDTH, HEIGHT))
        page.Resources = pikepdf.Dictionary(XObject=self.pictures, Font={"/F": font})
        recognised = "BT 3 Tr /F 9 Tf 30 3 Td (Mo1enwcg 7) Tj ET"
        page.Contents = self.pdf.make_stream((self.content + recognised).encode())
        self.pdf.save(OUT / name, deterministic_id=True)


def write_pdfs():
    run("tiffcp -c g4 -r 9999 white0.tif g4.tif")
    (OUT / "ccitt.pdf").write_bytes(img2pdf.convert("g4.tif", nodate=True))

    bars = bilevel(300)
    width, height = bars.size
    paper = Image.new("L", (width // 3, height // 3), 235)

    scan = Scan()
    scan.place(scan.jbig2(bars)).save("jbig2.pdf")

    scan = Scan()
    for third in range(3):
        strip = grey(300).crop((0, third * height // 3, width, (third + 1) * height // 3))
        scan.place(scan.jpeg(strip), bottom=(2 - third) / 3, height=1 / 3)
    scan.save("strips.pdf")

    scan = Scan()
    scan.place(scan.jpeg(paper))
    for third in range(3):
        part = bars.crop((third * width // 3, 0, (third + 1) * width // 3, height))
        scan.place(scan.mask(part), left=third / 3, width=1 / 3)
    scan.save("masks.pdf")

    scan = Scan()
    ink = Image.new("L", (width // 6, height // 6), 100)
    masked = scan.jpeg(ink, SMask=scan.jbig2(bars, Decode=[1, 0]))
    scan.place(scan.jpeg(paper)).place(masked).save("foreground.pdf")

    scan = Scan()
    speck = Image.new("1", bars.size, 1)
    ImageDraw.Draw(speck).rectangle((4, 4, 12, 12), 0)
    scan.place(scan.jpeg(grey(200))).place(scan.mask(speck)).save("bars-in-background.pdf")


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    draw_label()
    write_tiffs()
    write_pdfs()
