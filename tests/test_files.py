import pytest

from lastfall import LastfallError
from lastfall.files.atomic import replacing, write_file
from lastfall.files.text import decode

TEXT = 'title = "Übung – Größe"\nseed = "x"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding), "file") == TEXT


def test_a_file_in_two_encodings_is_refused_with_the_line():
    with pytest.raises(LastfallError, match="line 2"):
        decode("Weiß\n".encode() + "Müller\n".encode("cp1252"), "file")


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    write_file(tmp_path / "key.json", "old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "key.json") as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"key.json": "old"}
