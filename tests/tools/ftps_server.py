"""An FTPS server on loopback that stands in for bpost's in the tests.

Usage: ftps_server.py FOLDER [plain]

It serves FOLDER/root, writes a fresh certificate to FOLDER/ca.pem, appends each command to
FOLDER/commands and prints its port. While FOLDER/cut exists, it dies in mid-transfer.
It stops when its standard input closes.
"""

import datetime
import ipaddress
import logging
import os
import sys
import threading
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from pyftpdlib.authorizers import DummyAuthorizer  # type: ignore[import-untyped]
from pyftpdlib.handlers import (  # type: ignore[import-untyped]
    TLS_DTPHandler,
    TLS_FTPHandler,
)
from pyftpdlib.servers import FTPServer  # type: ignore[import-untyped]

LOOPBACK = "127.0.0.1"
CUT_AFTER_BYTES = 20_000
FOLDER = Path(sys.argv[1])


def write_certificate() -> None:
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "mailid test")])
    now, day = datetime.datetime.now(datetime.UTC), datetime.timedelta(days=1)
    address = x509.IPAddress(ipaddress.ip_address(LOOPBACK))
    certificate = (
        x509.CertificateBuilder()
        .subject_name(name)
        .issuer_name(name)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - day)
        .not_valid_after(now + day)
        .add_extension(x509.SubjectAlternativeName([address]), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem, form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    (FOLDER / "ca.pem").write_bytes(certificate.public_bytes(pem))
    (FOLDER / "key.pem").write_bytes(
        key.private_bytes(pem, form, serialization.NoEncryption())
    )


class Data(TLS_DTPHandler):
    ac_in_buffer_size = ac_out_buffer_size = 4096

    def is_due_for_cut(self) -> bool:
        moved = self.tot_bytes_sent + self.tot_bytes_received
        return moved > CUT_AFTER_BYTES and (FOLDER / "cut").exists()

    def use_sendfile(self) -> bool:
        return False

    def send(self, data: bytes) -> int:
        if self.is_due_for_cut():
            os._exit(0)
        return int(super().send(data))

    def recv(self, size: int) -> bytes:
        if self.is_due_for_cut():
            os._exit(0)
        return bytes(super().recv(size))


class Control(TLS_FTPHandler):
    dtp_handler = Data
    auth_failed_timeout = 0.01
    certfile, keyfile = str(FOLDER / "ca.pem"), str(FOLDER / "key.pem")
    tls_control_required = tls_data_required = "plain" not in sys.argv[2:]
    authorizer = DummyAuthorizer()

    def pre_process_command(self, line: str, cmd: str, arg: str) -> None:
        with (FOLDER / "commands").open("a") as commands:
            print(line, file=commands)
        super().pre_process_command(line, cmd, arg)


def stop_with_the_test() -> None:
    sys.stdin.read()
    os._exit(0)


def main() -> None:
    logging.basicConfig(level=logging.ERROR)
    for name in ("requests", "responses"):
        (FOLDER / "root" / name).mkdir(parents=True, exist_ok=True)
    write_certificate()
    Control.authorizer.add_user("shop", "s3cret", str(FOLDER / "root"), perm="elrdfw")
    server = FTPServer((LOOPBACK, 0), Control)
    threading.Thread(target=stop_with_the_test, daemon=True).start()
    print(server.address[1], flush=True)
    server.serve_forever()


if __name__ == "__main__":
    main()
