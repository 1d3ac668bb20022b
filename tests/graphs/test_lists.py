"""Edge lists, edge tables and adjacency lists, as people save and type them."""

import pytest

from mislab.graphs.errors import AmbiguousFileError, GraphFileError

PATH = "1~2|2~3|3~4"
NAMED = "Ann~Bob|Bob~Cy|Cy~Di"


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3\n3 4\n",
        "  1   2 \n\n\n2\t3\n3 4",
        "1\t2\n2\t3\n3\t4\n",
        "1,2\n2,3\n,\n3,4\n",
        "1, 2\n2, 3\n3, 4\n",
        "1;2\n2;3\n3;4\n",
        "1|2\n2|3\n3|4\n",
        "1 2;\n2 3;\n3 4;\n",
        "1,2\n2 3\n3;4\n",
        '"1","2"\n"2","3"\n"3","4"\n',
        "sep=;\n1;2\n2;3\n3;4\n",
        ",,\n,1,2\n,2,3\n,3,4\n",
        "# a comment\n% another\n// a third\n1 2 # why\n#9 9\n2 3 #why not\n3 4\n",
        "1 2 7\n2 3 8\n3 4 9\n",
        "1 2 1\n2 3 1\n3 4 1\n",
        "1 2 0.5\n2 3\n3 4 -1\n",
        "1 2 0,5\n2 3 1,5\n3 4 2\n",
        "1;2;0,5\n2;3;1,5\n3;4;2,5\n",
        "1\t2\t0,5\n2\t3\t1,5\n3\t4\t2,5\n",
        "1 2\t0.5\n2 3\t0.5\n3 4\t0.5\n",
        "1,2,red\n2,3,green\n3,4,blue\n",
        "1 2 1 1167609600\n2 3 1 1167609601\n3 4 1 1167609602\n",
        "1 2 {}\n2 3 {'weight': 3, 'kind': 'a b'}\n3 4 {}\n",
        "1,2,{}\n2,3,{'weight': 3, 'kind': 'a b'}\n3,4,{}\n",
        "1.0,2.0\n2.0,3.0\n3.0,4.0\n",
        "1.000000e+00 2.000000e+00\n2.000000e+00 3.000000e+00\n3.000000e+00 4.000000e+00\n",
        "SOURCE,TARGET\n1,2\n2,3\n3,4\n",
        "u v\n1 2\n2 3\n3 4\n",
        "a,b\n1,2\n2,3\n3,4\n",
        "id_1,id_2\n1,2\n2,3\n3,4\n",
        "Von;Nach;Gewicht\n1;2;5\n2;3;6\n3;4;7\n",
        "id,source,target\n7,1,2\n8,2,3\n9,3,4\n",
        "#,Source,Target\n7,1,2\n8,2,3\n9,3,4\n",
        "# weight source target\n7 1 2\n8 2 3\n9 3 4\n",
        "weight,to,from\n7,1,2\n8,2,3\n9,3,4\n",
        ",source,target\n0,1,2\n1,2,3\n2,3,4\n",
        ",0,1\n0,1,2\n1,2,3\n2,3,4\n",
        '"","V1","V2"\n"1",1,2\n"2",2,3\n"3",3,4\n',
        '"from" "to"\n"1" 3 4\n"2" 1 2\n"3" 2 3\n',
        "source,target\n1,2\nsource,target\n2,3\n3,4\n",
        "My graph\n1 2\n2 3\n3 4\n",
        "Edges of my graph, version 2\n\nfrom to\n1 2\n2 3\n3 4\n",
        "Export 2024,,\n,,\nsource,target,weight\n1,2,5\n2,3,5\n3,4,5\n",
        "Edges:\n1-2\n2-3\n3-4\n",
        "4 3\n1 2\n2 3\n3 4\n",
        "4\n3\n1 2\n2 3\n3 4\n",
        "4\n1 2\n2 3\n3 4\n",
        "4 3\n1 2 9\n2 3 9\n3 4 9\n",
        "1 - 2\n2 - 3\n3 - 4\n",
        "1-2\n2-3\n3-4\n",
        "1-2, 2-3, 3-4",
        "1-2 2-3 3-4",
        "1-2; 2-3\n3-4",
        "1-2,2-3\n3-4,2-1",
        "1-2-3-4",
        "1 -- 2;\n2--3;\n3 -- 4 [weight=3];",
        "1 -> 2\n2 → 3\n3 <-> 4",
        "1 \u2013 2\n2\u20133\n3-4",
        "- 1-2\n- 2-3\n- 3-4\n",
        "1-2 7\n2-3 8\n3-4 9\n",
        "1 - 2: 7\n2 - 3: 8\n3 - 4: 9\n",
        "1 2, 2 3, 3 4",
        "[1 2; 2 3; 3 4]",
        "| from | to |\n|---|:--|\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 4 |\n",
        "Edges\n=====\n1 2\n2 3\n3 4\n",
        "{1-2, 2-3, 3-4}",
        "{1 <-> 2, 2 <-> 3, 3 <-> 4}",
        "```text\n1 2\n2 3\n3 4\n```\n",
        "1,,2\n2,,3\n3,,4\n",
        "1E+00,2\n2,3E+00\n3,4\n",
        "From Node To Node Weight\n1 2 7\n2 3 8\n3 4 9\n",
        "Roads from town to town\n1 2\n2 3\n3 4\n",
        "4 vertices, 3 edges\n1 2\n2 3\n3 4\n",
        "from,to,km\n,,m\n1,2,5\n2,3,5\n3,4,5\nTotal,,15\n",
        "1: 2(5)\n2: 1(5), 3(1)\n3: 4(2)\n",
        "[(1, 2), (2, 3), (3, 4)]",
        "edges = [(1, 2),\n  (2, 3),  # the middle\n  (3, 4),\n]",
        "EdgeView([(1, 2), (2, 3), (3, 4)])",
        "[(1, 2, {'weight': 4}), (2, 3, {}), (3, 4, {})]",
        "[[1, 2], [2, 3], [3, 4]]",
        "[[1 2]\n [2 3]\n [3 4]]",
        "(1, 2)\n(2, 3)\n(3, 4)\n",
        "(1,2), (2,3), (3,4)",
        "(1, 2) (2, 3) (3, 4)",
        "{{1,2},{2,3},{3,4}}",
        "V = {1, 2, 3, 4}\nE = {{1,2}, {2,3}, {3,4}}",
        "{1: [2], 2: [1, 3], 3: [4]}",
        "graph = {\n  1: {2},\n  2: {3},\n  3: {4},\n}",
        "1: 2\n2: 1 3\n3: 2 4\n4: 3\n",
        "1: [2]\n2: [1, 3]\n3: [2, 4]\n4: []\n",
        "1:2\n2:1,3\n3:2,4\n",
        "1 -> 2\n2 -> 1, 3\n3 -> 2, 4\n",
        "1 2\n2 1 3\n3 2 4\n4 3\n",
        "1\t2\n2\t1 3\n3\t2 4\n4\t3\n",
        "1\t2\n2\t1,3\n3\t2,4\n4\t3\n",
        "4\n1 2\n2 1 3\n3 2 4\n4 3\n",
        "#script.py\n# GMT Mon\n# \n2 1 3\n1\n3 4\n4\n",
    ],
)
def test_ways_to_write_a_numbered_path(read, shape, text):
    graph = read(text).graph
    assert shape(graph) == PATH
    assert list(graph) == [1, 2, 3, 4]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Bob\nBob Cy\nCy Di\n",
        "Ann,Bob\nBob,Cy\nCy,Di\n",
        "Ann , Bob\nBob ,Cy\nCy,\xa0Di\n",
        "Source,Target,Type\nAnn,Bob,Undirected\nBob,Cy,Undirected\nCy,Di,Undirected\n",
        "Person 1,Person 2\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "name_a\tname_b\nAnn\tBob\nBob\tCy\nCy\tDi\n",
        "Student,Friend\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "Wer;Wen;Jahre\nAnn;Bob;3\nBob;Cy;4\nCy;Di;5\n",
        "Class friendships\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "Friends\nfrom;to\nAnn;Bob\nBob;Cy\nCy;Di\n",
        "Friends, autumn term\nExported today\n\nfrom,to\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "Who is friends with whom\nAnn Bob\nBob Cy\nCy Di\n",
        "#source,target\nAnn,Bob\nBob,Cy\nCy,Di\n",
        "From - To\nAnn - Bob\nBob - Cy\nCy - Di\n",
        'from,to,note\nAnn,Bob,"met, in\nschool"\nBob,Cy,\nCy,Di,x\n',
        "Ann,Bob,friend\nBob,Cy,\nCy,Di,rival\n",
        "Ann Bob 3\nBob Cy 4\nCy Di 5\n",
        "Ann Bob friend\nBob Cy friend\nCy Di rival\n",
        "Ann likes Bob\nBob likes Cy\nCy likes Di\n",
        "0,Ann,Bob\n1,Bob,Cy\n2,Cy,Di\n",
        "Ann-Bob\nBob-Cy\nCy-Di\n",
        "Ann - Bob, Bob - Cy, Cy - Di",
        "Ann -- Bob -- Cy -- Di",
        "Ann - Bob 3\nBob - Cy 4\nCy - Di 5\n",
        "Ann - Bob, 3\nBob - Cy, 4\nCy - Di, 5\n",
        "1. Ann - Bob\n2. Bob - Cy\n3. Cy - Di\n",
        "[('Ann', 'Bob'), (\"Bob\", \"Cy\"), (Cy, Di)]",
        "Ann: Bob\nBob: Ann, Cy\nCy: Di\nDi:\n",
        "Bob Ann Cy\nAnn\nCy Di\nDi\n",
        "Bob,Ann,Cy\nAnn,,\nCy,Di,\nDi,,\n",
        'node,neighbours\nAnn,Bob\nBob,"Ann, Cy"\nCy,"Bob, Di"\n',
    ],
)
def test_ways_to_write_a_named_path(read, shape, text):
    assert shape(read(text).graph) == NAMED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1\n1 2\n", "0~1|1~2"),
        ("10 20\n20 500\n", "10~20|20~500"),
        ("-1 2\n2 -3\n", "-1~2|-3~2"),
        ("1 2", "1~2"),
        ("NA null\nN/A nan\n007 7\n", "NA~null|N/A~nan|007~7"),
        ("Nodes: 4\nEdges: 2\n1 2\n2 3\n", "1~2|2~3|4"),
        ("Ann,Bob\nteam1,team2\nCy,Di\n", "Ann~Bob|Cy~Di|team1~team2"),
        ("a b\nc d\n", "a~b|c~d"),
        ("u v\nv w\n", "u~v|v~w"),
        ("v1,v2\nv3,v4\n", "v1~v2|v3~v4"),
        ("p q\nc d\ne c\n", "c~d|c~e|p~q"),
        ("source a\na target\n", "a~source|a~target"),
        ("Ann,Bob\nCy,Di\n", "Ann~Bob|Cy~Di"),
        ("1 2\n2 3\n7\n", "1~2|2~3|7"),
        ("a - b\nb - c\nd\n", "a~b|b~c|d"),
        ("source,target\na,b\nc,\n", "a~b|c"),
        ("6 2\n1 2\n2 3\n", "1~2|2~3|4|5|6"),
        ("4 2\n0 1\n1 2\n", "0~1|1~2|3"),
        ("3 2\n1 2\n2 1\n2 3\n3 2\n", "1~2|2~3"),
        ("3 2\na b\nb c\n", "a~b|b~c"),
        ("5 9\n1 2\n2 3\n", "1~2|2~3|5~9"),
        ("2 2\n1 2\n2 7\n", "1~2|2~7"),
        ("3 2\n10 20\n20 70\n", "10~20|20~70"),
        ("1 2 3 4\n2 1\n3 1\n4 1\n", "1~2|1~3|1~4"),
        ("a b c d\nb a\nc a\nd a\n", "a~b|a~c|a~d"),
        ("4 5\n1 2\n1 3\n1 4\n2 3\n3 4\n", "1~2|1~3|1~4|2~3|3~4"),
        ("# Nodes: 4 Edges: 2\n0\t1\n1\t2\n", "0~1|1~2|3"),
        ("% sym unweighted\n% 2 4 4\n1 2\n2 3\n", "1~2|2~3|4"),
        ("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", "L1~R1|L1~R2|L2~R2"),
        ("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "1~2|1~3|1~4|2~3|2~4|3~4"),
        ("New York,Boston\nBoston,Los Angeles\n", "Boston~Los Angeles|Boston~New York"),
        ("New York\tBoston\nBoston\tLos Angeles\n", "Boston~Los Angeles|Boston~New York"),
        ("New York - Boston\nBoston - Los Angeles\n", "Boston~Los Angeles|Boston~New York"),
        ('"New York" Boston\nBoston "Los Angeles"\n', "Boston~Los Angeles|Boston~New York"),
        ("Room 1 - Room 2\nRoom 2 - Room 3\n", "Room 1~Room 2|Room 2~Room 3"),
        ('"Lee, A","Ray, B"\n"Ray, B",Cy\n', "Cy~Ray, B|Lee, A~Ray, B"),
        ("Lee, A;Ray, B\nRay, B;Cy\n", "Cy~Ray, B|Lee, A~Ray, B"),
        ("Lee, A - Ray, B\nRay, B - Fox, C\n", "Fox, C~Ray, B|Lee, A~Ray, B"),
        ("Jean-Luc Ann\nAnn Mary-Jo\n", "Ann~Jean-Luc|Ann~Mary-Jo"),
        ("Jean-Luc,Mary-Jo\nMary-Jo,Li-Na\n", "Jean-Luc~Mary-Jo|Li-Na~Mary-Jo"),
        ("Jean-Luc - Ann\nAnn - Mary-Jo\n", "Ann~Jean-Luc|Ann~Mary-Jo"),
        ("Art - A,Law - B\nLaw - B,Art - C\n", "Art - A~Law - B|Art - C~Law - B"),
        ("0-0 0-1\n0-1 1-1\n", "0-0~0-1|0-1~1-1"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)~(0, 1)|(0, 1)~(1, 1)"),
        ("GO:1 GO:2\nGO:2 GO:3\n", "GO:1~GO:2|GO:2~GO:3"),
        ("9:00,9:30\n9:30,10:00\n", "10:00~9:30|9:00~9:30"),
        ("C#,F#\nF#,Room #2\n", "C#~F#|F#~Room #2"),
        ("C# F#\nF# Go\n", "C#~F#|F#~Go"),
        ("#cats #dogs\n#dogs #owls\n", "#cats~#dogs|#dogs~#owls"),
        ("from,to\n#1,Ann\nAnn,Bob\n", "#1~Ann|Ann~Bob"),
        ("Ann Bob\n#1 Ann\n", "#1~Ann|Ann~Bob"),
        ("a b\n#a c\nb c\n", "a~b|b~c"),
        ("NA,null\nnull,None\nNone,nan\n", "NA~null|None~nan|None~null"),
        ("O'Neil D'Arcy\nD'Arcy Zoë\n", "D'Arcy~O'Neil|D'Arcy~Zoë"),
        ("Zoë,Al\nZoe\u0308,Bo\n", "Al~Zoë|Bo~Zoë"),
        ("1.1 1.10\n1.10 2.0\n", "1.1~1.10|1.10~2.0"),
        ("<b>x</b>,</script>\n</script>,=1+1\n", "</script>~<b>x</b>|</script>~=1+1"),
        ("[a](b),$x$\n$x$,:smile:\n", "$x$~:smile:|$x$~[a](b)"),
        (":smile: $x$\n$x$ [a](b)\n", "$x$~:smile:|$x$~[a](b)"),
    ],
)
def test_ids_and_names(read, shape, text, expected):
    assert sorted(shape(read(text).graph).split("|")) == sorted(expected.split("|"))


def test_only_plain_integers_become_numbers(read):
    assert list(read("007,7\n7,+7\n7,1e3\n").graph) == ["007", 7, "+7", "1e3"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "4 2\n1 2\n3 4\n",
            {"edgelist-header": "1~2|3~4", "edgelist-plain": "1~2|2~4|3~4"},
        ),
        (
            "4 3\n1 2\n2 3\n1 3\n",
            {"edgelist-header": "1~2|1~3|2~3|4", "edgelist-plain": "1~2|1~3|2~3|3~4"},
        ),
        (
            "5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n",
            {"metis": "1~2|1~5|2~3|3~4|4~5", "edgelist-header": "1~3|1~4|2~4|2~5|3~5"},
        ),
        (
            "Hunter,Hunted\nfox,hare\nowl,hare\n",
            {
                "edgelist-header": "fox~hare|hare~owl",
                "edgelist-plain": "Hunted~Hunter|fox~hare|hare~owl",
            },
        ),
        (
            "Zoo\nfox,hare\nowl,hare\n",
            {"edgelist-header": "fox~hare|hare~owl", "edgelist-plain": "fox~hare|hare~owl|Zoo"},
        ),
        (
            "Exercise 3\n1 2\n2 3\n",
            {"edgelist-header": "1~2|2~3", "edgelist-plain": "1~2|2~3|3~Exercise"},
        ),
        ("1 2 4\n2 3\n", {"adjlist": "1~2|1~4|2~3", "edgelist": "1~2|2~3"}),
        ("0 1 5\n1 0 2\n2 1 0\n", {"csv-matrix": "1~2|1~3|2~3", "edgelist": "0~1|1~2"}),
    ],
)
def test_two_readings_are_both_offered_and_each_can_be_asked_for(read, shape, text, expected):
    with pytest.raises(AmbiguousFileError) as caught:
        read(text)
    assert {r.format: shape(r.graph) for r in caught.value.readings} == expected
    for format, graph in expected.items():
        assert f'format="{format}"' in str(caught.value)
        assert shape(read(text, format=format).graph) == graph


def test_the_extension_settles_a_doubt_but_never_overrules_the_content(read):
    assert read("5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", "c5.graph").format == "metis"
    assert read("1 2 4\n2 3\n", "g.adjlist").format == "adjlist"
    assert read("p edge 2 1\ne 1 2\n", "g.csv").format == "dimacs"
    for name in ("g.graph", "g.mtx", "g.gml", "g.json", "g.xlsx", "g.net", "g.gz", "g.dot"):
        assert read("1 2\n2 3\n3 4\n", name).format == "edgelist"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("4 9\n1 2\n2 3\n3 4\n", 'format="edgelist-header"'),
        ("# Nodes: 3 Edges: 5\n0 1\n1 2\n", "promises 5 edges, but the file holds only 2"),
        ("1 2\n1 3\n3", 'Line 3: "3" stands alone'),
        ("#N/A,2\n2,3\n2,4\n2,#N/A\n", "spreadsheet error"),
        ("Hunter,Hunted\nfox,hare\n", "is read as an edge"),
        ("6 2\n1 2\n2 3\n", "declares vertices without edges"),
        ("Ann,Bob\nann,Cy\nBob,Cy\n", '"Ann" and "ann" are two different'),
        ("1 2\n2 3\n3 4\n4 5\n5 l\n", 'not "l"'),
        ('a,b\nb,c\nc,"a, b"\n', 'format="adjlist"'),
    ],
)
def test_a_likely_slip_gets_a_warning(read, text, warning):
    assert warning in " ".join(read(text).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("# nothing\n", "no edges"),
        ("source,target\n", "no edges"),
        ("hello\nworld\n", "Line 1: an edge needs two"),
        ("1 2\n2 3\noops\n3 4\n", "Line 3: expected an edge"),
        ("ab,cd\ncd,ef\nef gh\nab,ef\n", "Line 3: expected an edge"),
        ("a - b\nb -- \n", "Line 2: an edge lacks"),
        ('a,b\n"b,c\nc,d\n', "Line 2: a quotation mark"),
        ("[(1, 2),\n (2, 3]", "Line 2"),
        ("[(1, 2), (3,)]", "Edge number 2"),
        ("Id,Label\n1,Ann\n2,Bob\n", "describe vertices"),
        ("New York Boston\nBoston Los Angeles\n", "put a comma"),
        ("This is not a graph.\nIt is a short letter to a friend.\n", "Line 1"),
        ("1 Ann\n2 Bob\n#\n1 3\n", "not among the declared"),
    ],
)
def test_refusals_name_the_cause(read, text, cause):
    with pytest.raises(GraphFileError, match=cause):
        read(text)
