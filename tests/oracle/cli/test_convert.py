ROADS = 'Roads\r\nFrom;To;km\r\nNew York;"Paris; TX";2,5\r\n"Paris; TX";Zürich;1\r\nZürich;New York;7\r\n'


def test_a_spreadsheet_through_other_formats_to_a_verified_tour(cli, tmp_path):
    (tmp_path / "roads.csv").write_bytes(ROADS.encode("utf-16"))
    first = cli("convert", "roads.csv", "roads.graphml.gz", "--directed")
    assert (first.returncode, first.stdout, "--third count" in first.stderr) == (0, "", True)
    assert cli("convert", "roads.graphml.gz", "roads.egraph").returncode == 0
    walk = cli("tour", "roads.egraph", "--start", "Zürich").stdout
    assert walk == "Zürich\nNew York\nParis; TX\nZürich\n"
    assert cli("verify", "roads.csv", "-", stdin=walk).returncode == 0


def test_flags_and_standard_streams(cli):
    done = cli("convert", "-", "-", "--to", "csv", "--third", "count", stdin="a b 2\n")
    assert (done.stdout, done.stderr) == ("Source,Target,Type\n" + "a,b,Undirected\n" * 2, "")


def test_a_loss_is_status_2_and_no_file(cli, tmp_path):
    done = cli("convert", "-", "g.g6", stdin="0 1\n0 1\n1 2\n")
    assert (done.returncode, "parallel edges" in done.stderr, list(tmp_path.iterdir())) == (2, True, [])
