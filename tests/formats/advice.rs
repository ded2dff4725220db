//! The advice in an error works: each test follows it, as a user would, and gets the right graph.

use anelect::formats::read_json;

use crate::common::Ran;
use crate::support::*;

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(name), bytes).unwrap();
        Self(folder)
    }

    /// Runs a script in which `$0` is the binary.
    fn run(&self, script: &str) -> Ran {
        let mut shell = assert_cmd::Command::new("sh");
        shell
            .args(["-c", script, env!("CARGO_BIN_EXE_anelect")])
            .current_dir(self.0.path());
        shell.output().unwrap().into()
    }

    /// Converts a file, with an agent on the first node of `edges`, which are as [`shape`] or
    /// [`ported`] gives them.
    fn convert(&self, arguments: &str, edges: &str) -> Ran {
        let agent = edges.split(['-', ':']).next().unwrap();
        self.run(&format!("\"$0\" convert --agents '{agent}' {arguments}"))
    }

    #[track_caller]
    fn assert_gives(&self, arguments: &str, edges: &str) {
        let ran = self.convert(arguments, edges);
        assert_eq!(ran.code, 0, "{arguments}: {ran:?}");
        let configuration = read_json(ran.stdout.as_bytes()).unwrap();
        let listed = if edges.contains(':') { ported } else { shape };
        assert_eq!(listed(configuration.network()), edges, "{arguments}");
    }
}

/// A file's name and text, the cause in its error, the flags that the error advises, and the right
/// edges.
const FLAGS: &[[&str; 5]] = &[
    [
        "rows.csv",
        "a;b;c\nb;c;d\nc;d;a\n",
        "adjacency list",
        "--format adjlist",
        "a-b a-c b-c b-d c-d",
    ],
    [
        "rows.csv",
        "1;2;3\n2;3;4\n3;4;1\n",
        "adjacency list",
        "--format adjlist",
        "1-2 1-3 2-3 2-4 3-4",
    ],
    [
        "rows.txt",
        "0 1 2\n1 0 2\n2 0 1\n",
        "adjacency list",
        "--format adjlist",
        "0-1 0-2 1-2",
    ],
    [
        "rows.txt",
        "0 1 3\n1 0 2\n2 1 3\n3 0 2\n",
        "adjacency list",
        "--format adjlist",
        "0-1 0-3 1-2 2-3",
    ],
    [
        "rows.txt",
        "0 1\n1 2 3\n",
        "3 columns",
        "--format adjlist",
        "0-1 1-2 1-3",
    ],
    [
        "rows.txt",
        "0 1 2 3\n1 2\n2\n3\n",
        "adjacency list",
        "--format adjlist",
        "0-1 0-2 0-3 1-2",
    ],
    [
        "rows.txt",
        "0 1 2\n1 3 4\n2 5 6\n",
        "disconnected",
        "--format adjlist",
        "0-1 0-2 1-3 1-4 2-5 2-6",
    ],
    [
        "rows.csv",
        "node,neighbours\na,b,c\n",
        "adjacency list",
        "--format adjlist --header yes",
        "a-b a-c",
    ],
    [
        "colons.csv",
        "a: b, c\nb: a\n",
        "looks like adjlist",
        "--format adjlist",
        "a-b a-c",
    ],
    [
        "weights.txt",
        "0 1 2\n1 2 3\n2 3 1\n",
        "adjacency list",
        "--format edges",
        "0-1 1-2 2-3",
    ],
    [
        "m.txt",
        "0 1 1\n1 0 0\n1 0 0\n",
        "matrix",
        "--format matrix",
        "0-1 0-2",
    ],
    [
        "m.txt",
        "0 2 3\n2 0 0\n3 0 0\n",
        "matrix",
        "--format matrix",
        "0-1 0-2",
    ],
    [
        "m.txt",
        "0 1 1 1\n1 0 0 0\n1 0 0 0\n1 0 0 0\n",
        "matrix",
        "--format matrix",
        "0-1 0-2 0-3",
    ],
    [
        "m.csv",
        ",u,v,w\nu,0,1,1\nv,1,0,0\nw,1,0,0\n",
        "matrix",
        "--format matrix",
        "u-v u-w",
    ],
    [
        "m.csv",
        "a,b,c\n0,1,1\n1,0,0\n1,0,0\n",
        "matrix",
        "--format matrix",
        "a-b a-c",
    ],
    [
        "m.txt",
        "a 0 1 1\nb 1 0 0\nc 1 0 0\n",
        "matrix",
        "--format matrix",
        "a-b a-c",
    ],
    [
        "m.txt",
        "3 3 2\n2 1\n3 2\n",
        "Matrix Market",
        "--format mtx",
        "1-2 2-3",
    ],
    [
        "m.edges",
        "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n",
        "mtx",
        "--format mtx",
        "1-2",
    ],
    [
        "e.txt",
        "p graph 3 2\ne 1 2\ne 2 3\n",
        "DIMACS",
        "--format dimacs",
        "1-2 2-3",
    ],
    [
        "e.txt",
        "e 1 2\ne 2 3\n",
        "DIMACS",
        "--columns _,from,to",
        "1-2 2-3",
    ],
    [
        "ring.sif",
        "a pp b\nb pp c\nc pp d\nd pp a\n",
        "SIF",
        "--columns from,_,to",
        "a-b a-d b-c c-d",
    ],
    [
        "star.sif",
        "a binds b\na cuts c\n",
        "SIF",
        "--columns from,_,to",
        "a-b a-c",
    ],
    [
        "path.txt",
        "a binds b\nb cuts c\n",
        "SIF",
        "--columns from,_,to",
        "a-b b-c",
    ],
    [
        "path.txt",
        "1 to 2\n2 to 3\n",
        "SIF",
        "--columns from,_,to",
        "1-2 2-3",
    ],
    [
        "counts.txt",
        "3 3\n1 2\n2 3\n3 1\n",
        "numbers of nodes",
        "--header yes",
        "1-2 1-3 2-3",
    ],
    [
        "count.txt",
        "3\n1 2\n2 3",
        "only a number",
        "--header yes",
        "1-2 2-3",
    ],
    [
        "total.txt",
        "0 1\n1 2\nTotal 2\n",
        "among numbers",
        "--format edges",
        "0-1 1-2 2-Total",
    ],
    [
        "two.csv",
        "src,dst,source\na,b,x\nb,c,x\n",
        "two pairs",
        "--columns from,to",
        "a-b b-c",
    ],
    [
        "two.csv",
        "u,v,start,end\na,b,1,2\nb,c,2,3\n",
        "two pairs",
        "--columns from,to",
        "a-b b-c",
    ],
    [
        "tags.csv",
        "Source,Target\nann,bob\n#rust,ann\n#rust,bob\n",
        "line 3",
        "--comments yes",
        "ann-bob",
    ],
    [
        "tags.csv",
        "#a,#b\n#b,#c\n",
        "no edge",
        "--comments no",
        "#a-#b #b-#c",
    ],
    [
        "twice.gv",
        "graph { a -- b; a -- b }",
        "parallel",
        "--simplify",
        "a-b",
    ],
    [
        "loop.json",
        r#"{"edges": [[0, 0], [0, 1]]}"#,
        "loop",
        "--simplify",
        "0-1",
    ],
    [
        "parts.txt",
        "8 9\n1 2\n2 3\n",
        "disconnected",
        "--largest-component",
        "1-2 2-3",
    ],
    [
        "parts.g6",
        "C_\n",
        "disconnected",
        "--largest-component",
        "0-1",
    ],
    [
        "one.csv",
        "source,target,source_port,target_port\na,b,1,1\nb,c,2,1\n",
        "count from 1",
        "--ports-from-1",
        "a:0-b:0 b:1-c:0",
    ],
    [
        "one.gv",
        "graph { a:1 -- b:2; b:1 -- c:1 }",
        "count from 1",
        "--ports-from-1",
        "a:0-b:1 b:0-c:0",
    ],
    [
        "order.json",
        r#"{"edges": [[0, 1, 0, 0], [1, 2, 1, 0]]}"#,
        "node, node, port, port",
        "--columns from,to,from_port,to_port",
        "0:0-1:0 1:1-2:0",
    ],
    [
        "order.json",
        r#"{"nodes": [5, 6], "edges": [[5, 6, 0, 0]]}"#,
        "node, node, port, port",
        "--columns from,to,from_port,to_port",
        "5:0-6:0",
    ],
    [
        "order.json",
        r#"{"edges": [["a", "b", 0, 0]]}"#,
        "node, node, port, port",
        "--columns from,to,from_port,to_port",
        "a:0-b:0",
    ],
    [
        "order.csv",
        "node,port,node,port\na,b,0,0\n",
        "node, node, port, port",
        "--columns from,to,from_port,to_port",
        "a:0-b:0",
    ],
    [
        "order.csv",
        "node,port,node,port\n5,6,0,1\n6,7,0,0\n",
        "node, node, port, port",
        "--columns from,to,from_port,to_port",
        "5:0-6:1 6:0-7:0",
    ],
    [
        "bound.gv",
        "graph { bound=tight; a -- b }",
        "not an integer",
        "--bound",
        "a-b",
    ],
    [
        "port.gv",
        "graph { a -- b [port=80] }",
        "may hold ports",
        "--ports",
        "a-b",
    ],
    [
        "two.gv",
        "graph { x } graph { a -- b }",
        "second graph",
        "--graph",
        "a-b",
    ],
];

#[test]
fn each_advised_flag_gives_the_right_graph() {
    for &[name, text, cause, flags, edges] in FLAGS {
        let folder = Folder::with(name, text);
        folder.convert(name, edges).fails(2, &[cause, flags]);
        // The user chooses these values.
        let value = match flags {
            "--bound" | "--graph" => "2",
            "--ports" => "in-order",
            _ => "",
        };
        folder.assert_gives(&format!("{name} {flags} {value}"), edges);
    }
    let folder = Folder::with("tags.csv", "Source,Target\nann,bob\n#rust,ann\n#rust,bob\n");
    folder.assert_gives("tags.csv --comments no", "#rust-ann #rust-bob ann-bob");
    let folder = Folder::with(
        "old.gml",
        b"graph [ node [ id \"\xe9\" ] node [ id a ] edge [ source a target \"\xe9\" ] ]",
    );
    folder
        .convert("old.gml", "a")
        .fails(2, &["--encoding windows-1252"]);
    folder.assert_gives("old.gml --encoding windows-1252", "a-é");
}

/// Runs the command in the error for `text`, and reads the file that it writes.
#[track_caller]
fn follow_command(name: &str, text: &str, format: &str, edges: &str) {
    let folder = Folder::with(name, text);
    let refused = folder.convert(name, edges);
    refused.fails(2, &[format]);
    let command = refused
        .stderr
        .split('`')
        .nth(1)
        .unwrap_or_else(|| panic!("no command in {refused:?}"));
    assert_eq!(
        folder.run(&command.replace("FILE", name)).code,
        0,
        "{command}"
    );
    folder.assert_gives(command.rsplit(' ').next().unwrap(), edges);
}

#[test]
fn each_advised_command_gives_the_right_graph() {
    let star = "1-2 1-3 1-4";
    for (name, text, format, edges) in [
        (
            "ring.graph",
            "5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n",
            "METIS",
            "1-2 1-5 2-3 3-4 4-5",
        ),
        (
            "star.txt",
            "% a star\n4 3 0\n2 3 4 \n1\n% a leaf\n1\n1\n\n",
            "METIS",
            star,
        ),
        (
            "star.edges",
            "4 3 011 2\n9 9 2 5 3 6 4 7\n9 9 1 5\n9 9 1 6\n9 9 1 7\n",
            "METIS",
            star,
        ),
        (
            "star.net",
            "*Network x\n*Vertices 4\n1 \"a b\" 0.5\n% c\n*Arcs\n1 2 7\n*edges\n3 1 1 c Red\n1 4\n",
            "Pajek",
            star,
        ),
        (
            "star.net",
            "*vertices 4\n*Edgeslist\n1 2 3 4\n",
            "Pajek",
            star,
        ),
        (
            "star.net",
            "*Vertices 4\n*Matrix\n0 1 1 2\n1 0 0 0\n1 0 0 0\n2 0 0 0\n",
            "Pajek",
            star,
        ),
        (
            "star.tgf",
            "1 The hub\n2 b\n3 c\n4 d\n#\n1 2 a label\n3 1\n1 4\n",
            "TGF",
            star,
        ),
        (
            "star.txt",
            "a\nb\nc\nd\n#\na b\na c\na d\n",
            "TGF",
            "a-b a-c a-d",
        ),
        ("star.sif", "1 pp 2 3\n4 pd 1\n2\n", "SIF", star),
        ("star.sif", "a x\tpp\tb\tc\nb\n", "SIF", "a x-b a x-c"),
    ] {
        follow_command(name, text, format, edges);
        follow_command(name, &text.replace('\n', "\r\n"), format, edges);
    }
    let folder = Folder::with("ring.graph", "5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n");
    folder
        .convert("ring.graph --header yes", "1")
        .fails(2, &["METIS"]);
}

#[test]
fn lists_whose_ends_do_not_pair_up_are_not_taken_for_metis() {
    // As the numbers 6·u + v, the edges 1-3 and 1-6 have the squares of 2-3: 81 + 144 = 225.
    let folder = Folder::with("lists.txt", "6 1\n3 6\n\n2\n\n\n\n");
    assert!(!folder.convert("lists.txt", "1").stderr.contains("METIS"));
}

const CYTOSCAPE_NODES: &str =
    r#"{"data": {"id": "1", "source": "a survey"}}, {"data": {"id": "2"}}"#;
const CYTOSCAPE_EDGE: &str = r#"{"data": {"id": "e", "source": 1, "target": "2"}}"#;

fn cytoscape_files() -> [String; 4] {
    let lists = format!(r#""nodes": [{CYTOSCAPE_NODES}], "edges": [{CYTOSCAPE_EDGE}]"#);
    [
        format!(r#"{{"data": {{"id": "g"}}, "multigraph": false, "elements": {{{lists}}}}}"#),
        format!(r#"{{"elements": [{CYTOSCAPE_NODES}, {CYTOSCAPE_EDGE}]}}"#),
        format!("{{{lists}}}"),
        format!("[{CYTOSCAPE_NODES}, {CYTOSCAPE_EDGE}]"),
    ]
}

#[test]
fn other_formats_are_named() {
    cytoscape_files()
        .iter()
        .for_each(|text| assert_bad(read(text), &["Cytoscape", "jq"]));
    assert_bad(
        read("nodedef>name,label\na,x\nb,x\nedgedef>node1,node2\na,b\n"),
        &["GDF"],
    );
    assert_bad(
        read("a -- b -- c\nc -- d -- e\n"),
        &["line 1", "several edges", "graph { }"],
    );
    assert_shape("graph { a -- b -- c\nc -- d -- e\n }", "a-b b-c c-d d-e");
}

#[test]
#[ignore = "needs jq"]
fn the_command_for_cytoscape_gives_the_right_graph() {
    cytoscape_files()
        .iter()
        .for_each(|text| follow_command("pair.cyjs", text, "Cytoscape", "1-2"));
}

#[test]
fn an_ending_that_other_formats_share_yields_to_the_content() {
    let graphml = "<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'/></graph></graphml>";
    Folder::with("pair.gml", graphml).assert_gives("pair.gml", "a-b");
    Folder::with("path.sif", "1 2\n2 3\n").assert_gives("path.sif", "1-2 2-3");
    Folder::with("path.mtx", "1 2\n2 3\n").assert_gives("path.mtx", "1-2 2-3");
    Folder::with("path.mtx", "3 3 2\n1 2\n2 3\n").assert_gives("path.mtx", "1-2 2-3");
    Folder::with("bad.col", "p egde 2\ne 1 2\ne 2 3\ne 3\n")
        .convert("bad.col", "1")
        .fails(2, &["number of edges"]);
}
