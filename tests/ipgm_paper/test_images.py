"""Finding and fetching the paper's images. Every address here is on loopback."""

import hashlib
import shutil
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from ipgm_paper.experiments import images
from ipgm_paper.experiments.download import download

CONFIG = {
    "paper_images": ".",
    "download_images": False,
    "stand_ins": {name: {"image": "coffee", "crop": None} for name in images.PAPER},
}


@pytest.fixture
def noise_as_peppers(tmp_path, monkeypatch):
    pixels = np.random.default_rng(0).integers(0, 256, (6, 8, 3), np.uint8)
    Image.fromarray(pixels).save(file := tmp_path / "copy.png")
    hashes = (hashlib.sha256(data).hexdigest() for data in (pixels.tobytes(), file.read_bytes()))
    monkeypatch.setitem(images.PAPER, "peppers", images.Original(6, 8, pixels.mean(), *hashes))
    return file


class Handler(SimpleHTTPRequestHandler):
    """Serves a folder, and two addresses that hang up."""

    def do_GET(self):
        if self.path == "/halfway":
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Length: 8\r\n\r\nhalf")
        elif self.path != "/at-once":
            super().do_GET()


@contextmanager
def serving(folder, tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as running:
        if tls:
            running.socket = tls.wrap_socket(running.socket, server_side=True)
        threading.Thread(target=running.serve_forever, args=[0.01], daemon=True).start()
        yield f"{'https' if tls else 'http'}://127.0.0.1:{running.server_port}"
        running.shutdown()


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving(tmp_path) as address:
        yield address


def test_the_papers_images_are_found_by_their_pixels(paper_images, tmp_path):
    config = CONFIG | {"paper_images": str(paper_images)}
    lena, peppers = (images.resolve(name, config, tmp_path)["path"] for name in ("lena", "peppers"))
    Image.open(lena).convert("RGBA").save(tmp_path / "it's 1.tiff")
    shutil.copy(peppers, tmp_path / "lena.png")
    for name, file in [("lena", "it's 1.tiff"), ("peppers", "lena.png")]:
        found = images.resolve(name, CONFIG, tmp_path)
        assert (Path(found["path"]).name, found["paper"]) == (file, name)


def test_a_missing_or_altered_image_is_named(tmp_path):
    Image.new("RGB", (512, 384)).save(tmp_path / "one.png")
    (tmp_path / "notes on lena.txt").write_text("not a picture")
    with pytest.raises(ValueError, match=r"peppers is altered.*one\.png.*\nAdd a lossless 384x512"):
        images.resolve("peppers", CONFIG, tmp_path)
    with pytest.raises(ValueError, match="lena is missing"):
        images.resolve("lena", CONFIG, tmp_path)


def test_what_a_folder_lacks_is_stood_in_for_or_fetched(noise_as_peppers, tmp_path):
    assert images.resolve("peppers", CONFIG, tmp_path)["paper"] == "peppers"
    assert images.resolve("lena", CONFIG, tmp_path)["name"] == "coffee"
    fetched = images.resolve("lena", CONFIG | {"download_images": True}, tmp_path)
    assert fetched["path"] == "results/paper-images/lena.png"


def test_beside_a_genuine_image_only_a_likeness_is_refused(noise_as_peppers, tmp_path):
    Image.new("RGB", (512, 512)).save(tmp_path / "helena.png")
    Image.new("L", (480, 640), round(images.PAPER["lighthouse"].mean)).save(tmp_path / "3.jpg")
    assert images.resolve("lena", CONFIG, tmp_path)["name"] == "coffee"
    with pytest.raises(ValueError, match=r"lighthouse is altered.*3\.jpg"):
        images.resolve("lighthouse", CONFIG, tmp_path)


def test_a_copy_that_was_altered_later_is_refused(noise_as_peppers, tmp_path):
    picture = images.resolve("peppers", CONFIG, tmp_path)
    Image.new("RGB", (8, 6)).save(noise_as_peppers)
    with pytest.raises(SystemExit, match="is altered"):
        images.load(picture, picture["path"])


def test_a_picture_saved_during_the_run_is_refused(tmp_path):
    Image.new("RGB", (8, 6), "red").save(tmp_path / "mine.png")
    picture = images.resolve("mine.png", CONFIG, tmp_path)
    assert images.load(picture, picture["path"]).shape == (6, 8, 3)
    Image.new("RGB", (8, 6), "blue").save(tmp_path / "mine.png")
    with pytest.raises(SystemExit, match="changed during this run"):
        images.load(picture, picture["path"])


def test_a_download_is_kept_only_if_both_hashes_match(noise_as_peppers, server, tmp_path):
    (folder := tmp_path / "fetched").mkdir()
    fetch = partial(download, "peppers", path=folder / "peppers.png")
    (tmp_path / "longer.png").write_bytes(noise_as_peppers.read_bytes() + b"\0")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for url, cause in [
            (f"{server}/longer.png", "not the known copy of peppers"),
            (f"{server}/absent.png", "fetch peppers .* 404"),
            (f"{server}/halfway", "fetch peppers .* the transfer was cut off"),
            (f"{server}/at-once", "fetch peppers .* the transfer was cut off"),
            (server.replace("http", "https"), "fetch peppers .* a secure connection .*"),
            (f"http://127.0.0.1:{closed.getsockname()[1]}/", "fetch peppers .* no connection"),
            ((tmp_path / "longer.png").as_uri(), "not the known copy of peppers"),
            ((tmp_path / "absent.png").as_uri(), "fetch peppers .* no such file or directory"),
            (str(noise_as_peppers), "fetch peppers .* not an address such as .*"),
        ]:
            with pytest.raises(SystemExit, match=rf"{cause}.\n.*image_urls.*\n.*paper_images"):
                fetch(url)
    right = images.PAPER["peppers"]
    images.PAPER["peppers"] = right._replace(pixel_hash="0")
    with pytest.raises(SystemExit, match="not the known copy"):
        fetch(f"{server}/copy.png")
    assert not list(folder.iterdir())

    images.PAPER["peppers"] = right
    fetch(f"{server}/copy.png")
    assert [file.read_bytes() for file in folder.iterdir()] == [noise_as_peppers.read_bytes()]


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl")
def test_an_untrusted_certificate_is_named_and_the_advice_works(
    noise_as_peppers, tmp_path, monkeypatch
):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    command = "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem"
    command += " -subj /CN=mirror -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "certificate.pem", tmp_path / "key.pem")
    with serving(tmp_path, tls) as address:
        fetch = partial(download, "peppers", f"{address}/copy.png", tmp_path / "fetched.png")
        with pytest.raises(SystemExit, match=r"not trusted \(self.signed.*REQUESTS_CA_BUNDLE"):
            fetch()
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "certificate.pem"))
        fetch()
    assert (tmp_path / "fetched.png").read_bytes() == noise_as_peppers.read_bytes()


def test_the_workflow_fetches_from_a_server_or_a_file_and_says_so_once(unbuilt, server, tmp_path):
    Image.new("RGB", (8, 6), "red").save(file := tmp_path / "copy.png")
    hashes = (
        hashlib.sha256(d).hexdigest() for d in (Image.open(file).tobytes(), file.read_bytes())
    )
    for known, ours in zip(images.PAPER["peppers"][-2:], hashes, strict=True):
        unbuilt.edit("src/ipgm_paper/experiments/images.py", known, ours)
    mirrored = shutil.copy(file, tmp_path / "Jo's 100%.png")
    urls = dict.fromkeys(images.PAPER, f"{server}/copy.png") | {"peppers": mirrored.as_uri()}
    config = ["download_images=true", f"image_urls={urls}"]
    shown = unbuilt.run("table9", "results/paper-images/lena.png", config=config, fails=True)
    assert shown.count("no open licence") == shown.count("not the known copy of lena") == 1
    assert "Image: peppers" in (unbuilt.root / "tables/table9_pgm_steps.tex").read_text()
    assert [file.name for file in unbuilt.root.glob("results/paper-images/*")] == ["peppers.png"]
