"""Writes src/test/resources/flash-v1 from the layouts in docs/link.md, with none of the Java.

The keys are the published test vectors of RFC 8032 and RFC 7748, so none is a secret.
v1-risk.ictal there is an input: a model of AdvisoryModels.loudness, which predicts nothing.
Run it from device/firmware. It needs python3-cryptography.
"""
import base64
import hashlib
import pathlib
import struct
import zlib

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

OUT = pathlib.Path("src/test/resources/flash-v1")
MODELS = pathlib.Path("../core/src/test/resources/models")
PAIRED = bytes.fromhex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60")
REMOVED = bytes.fromhex("4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb")
HOST_SESSION = bytes.fromhex("77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a")
WEARABLE_SESSION = bytes.fromhex("5dab087e624a8a4b79e17f8b83800ee66f3bb1292618b6fd1c2f8b27ff88e0eb")


def write(name, content):
    (OUT / name).parent.mkdir(parents=True, exist_ok=True)
    (OUT / name).write_bytes(content)


def public(key):
    return key.public_key().public_bytes(Encoding.Raw, PublicFormat.Raw)


def sha256(content):
    return hashlib.sha256(content).digest()


def text(words):
    return struct.pack("<H", len(words.encode())) + words.encode()


def checksummed(content):
    return content + struct.pack("<I", zlib.crc32(content))


def envelope(magic, content):
    return checksummed(magic + struct.pack("<H", 1) + content)


def key_line(kind, key, name):
    return f"ictal-{kind}-1 {base64.b64encode(key).decode()} {name}\n"


def host(seed, name, extension):
    key = Ed25519PrivateKey.from_private_bytes(seed)
    write(f"card/hosts/{sha256(public(key))[:8].hex()}.{extension}", key_line("host", public(key), name).encode())
    return key


def slot(place, name, key, folder=MODELS):
    model = (folder / f"{name}.ictal").read_bytes()
    labels = text(name) + text(model[-4:][::-1].hex())
    signature = key.sign(sha256(b"ictal image 1" + labels + model))
    content = labels + public(key) + struct.pack("<i", len(model)) + model + signature
    write(f"card/models/{place}.slot", envelope(b"ICTALIMG", content))


def state(serial, active, spare, prefix=""):
    content = struct.pack("<i", serial) + text(active) + text(spare) + text("")
    write(f"card/models/{prefix}state.{serial % 2}", envelope(b"ICTALSLT", content))


def frame(kind, sequence, body):
    plain = checksummed(struct.pack("<Bci", 1, kind, sequence) + body)
    return b"\xc0" + plain.replace(b"\xdb", b"\xdb\xdd").replace(b"\xc0", b"\xdb\xdc") + b"\xc0"


def login(key, line):
    ours = X25519PrivateKey.from_private_bytes(HOST_SESSION)
    theirs = X25519PrivateKey.from_private_bytes(WEARABLE_SESSION)
    transcript = sha256(b"ictal link 1" + public(ours) + public(theirs))
    cipher = ChaCha20Poly1305(sha256(ours.exchange(theirs.public_key()) + transcript))

    def sealed(kind, message):
        return frame(kind, 1, cipher.encrypt(struct.pack("<iii", ord(kind), 1, 0), message, None))

    return (frame(b"H", 0, public(ours))
            + frame(b"C", 0, public(ours) + public(theirs))
            + sealed(b"Q", text("login") + text(line) + key.sign(transcript))
            + sealed(b"A", b"\0\0"))


paired = host(PAIRED, "RFC 8032 test 1", "pub")
removed = host(REMOVED, "RFC 8032 test 2", "removed")
write("host.key", key_line("secret", PAIRED + public(paired), "RFC 8032 test 1").encode())
slot("a", "v1-forest", removed)
slot("b", "v1-network", paired)
state(7, "a", "trial")
state(8, "b", "previous")
slot("risk.a", "v1-risk", paired, OUT)
state(1, "a", "empty", "risk.")
write("card/models/risk.starts", envelope(b"ICTALRUN", struct.pack("<iB", 1, 2)))
labels = "F7 T7 P7 F3 F8 T8 P8 F4".split()
amplifier = struct.pack("<H", len(labels)) + b"".join(map(text, labels)) + struct.pack("<dd", 250, 187500)
write("card/models/amplifier", envelope(b"ICTALAMP", amplifier))
write("login.frames", login(paired, key_line("host", public(paired), "RFC 8032 test 1")))
