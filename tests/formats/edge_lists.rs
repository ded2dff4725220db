//! Edge lists and CSV.

use anelect::NodeName;
use anelect::formats::Format;

use crate::support::*;

#[test]
fn ordinary_files_read_like_clean_ones() {
    for text in [
        "a b\nb c",
        "  a \t b\n\n\tb   c  \n",
        "a\t\tb\nb\t\t\tc\n",
        "a,b\nb,c\n",
        "a,b\n\u{feff}b,c\n",
        "a; b\nb ;c\n",
        "a\tb\nb\tc\n",
        "a|b\nb|c\n",
        "a -- b\nb -> c\n",
        "# one, two\n% three\n// four\na b # five\nb c #six\n",
        "a,b # remark\n,\nb,c,\n",
        "\"a\", \"b\"\n\"b\",\"c\"\n",
        "Source,Target\na,b\nb,c\n",
        "from to\na b\nb c\n",
        "u v\na b\nb c\n",
        "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n",
        "weight;target;source;note\n1,5;b;a;\"two\nlines\"\n2;c;b\n",
        "source,target\na,b\nsource,target\nb,c\n",
        "sep=;\nfrom;to\na;b\nb;c\n",
        "Our roads,\n\nfrom,to\na,b\nb,c\n",
        "Places,,Length\nfrom,to,km\na,b,1\nb,c,2\n",
        "a b 1.5\nb c 2\n",
        "a -- b;\nb -- c;\n",
        "a;b;1,5\nb;c;2,5\n",
        "a b 0.5 red\nb c 1 blue\n",
        "a b {}\nb c {'weight': 2, 'name': 'x; y'}\n",
        "a b\nb a\nc b\nb c\n",
        "here,there,km\na,b,12\nb,c,7\n",
    ] {
        assert_shape(text, "a-b b-c");
    }
    for text in [
        "0 1 1,5\n1 2 2,5\n",
        "x y\n0 1\n1 2\n",
        "0,1 #first\n1,2\n",
        "0 1\t5\n1 2\t5\n",
    ] {
        assert_shape(text, "0-1 1-2");
    }
}

#[test]
fn names_are_kept_as_written() {
    assert_shape(
        "New York\tSão Paulo\nSão Paulo\tRoom #5\n",
        "New York-São Paulo Room #5-São Paulo",
    );
    assert_shape("\"a,\"\"b\"\"\",\"#c\"\n", "#c-a,\"b\"");
    let network = read("7 007\n007 99999999999999999999\n").unwrap().network;
    let names: [NodeName; 3] = [7.into(), "007".into(), "99999999999999999999".into()];
    assert_eq!([0, 1, 2].map(|node| network.name(node).clone()), names);
}

#[test]
fn ports_come_from_a_header_a_dictionary_or_the_option() {
    let expected = "a:0-b:1 b:0-c:0";
    for text in [
        "from,from_port,to,to_port\na,0,b,1\nb,0,c,0\n",
        "Source;Target;Source Port;Target Port\na;b;0;1\nb;c;0.0;0\nb;a;1;0\n",
        "node port node port\na 0 b 1\nb 0 c 0\n",
        "node1,port1,node2,port2\na,0,b,1\nb,0,c,0\n",
        "a b {'from_port': 0, 'to_port': 1}\nb c {'to_port': 0, 'from_port': 0}\n",
    ] {
        let file = read(text).unwrap();
        assert_eq!(
            (ported(&file.network).as_str(), file.chosen_ports),
            (expected, None),
            "{text}"
        );
    }
    let columns = "_,from,from_port,to,to_port";
    let file = read_with("9 a 0 b 1\n8 b 0 c 0\n", |options| {
        options.columns = columns.parse().ok()
    })
    .unwrap();
    assert_eq!(ported(&file.network), expected);
    assert_eq!(
        columns
            .parse::<anelect::formats::Columns>()
            .unwrap()
            .to_string(),
        columns
    );
}

#[test]
fn what_is_ambiguous_is_asked() {
    assert_bad(
        read("0 0 1 0\n1 1 2 0\n"),
        &["line 1", "may be ports", "--columns"],
    );
    assert_bad(
        read("from,to,left port,right port\na,b,0,0\n"),
        &["may be ports"],
    );
    assert_bad(
        read("here there\na b\nb c\n"),
        &["line 1", "disconnected", "--header"],
    );
    assert_bad(
        read("source,target\ntarget,b\n"),
        &["line 1", "also names a node", "--header"],
    );
    assert_bad(
        read("3 3\n1 2\n2 3\n3 1\n"),
        &["line 1", "numbers of nodes and edges", "--header"],
    );
    assert_bad(
        read("0 1\n1 2 3\n"),
        &["line 2", "3 columns", "--columns from,to"],
    );

    let with_header = |text, header| {
        read_with(text, |options| options.header = Some(header))
            .unwrap()
            .network
    };
    assert_eq!(
        shape(&with_header("here there\na b\nb c\n", true)),
        "a-b b-c"
    );
    assert_eq!(
        shape(&with_header("source,target\ntarget,b\n", false)),
        "b-target source-target"
    );
}

#[test]
fn what_is_likely_is_noted() {
    for (text, words) in [
        ("x,y\n0,1\n1,2\n", "line 1 is read as a header"),
        ("u v\nv w\n", "line 1 is read as an edge"),
        ("3 2\n0 1\n1 2\n", "not as the numbers of nodes and edges"),
        ("0 1 5\n1 2 5\n", "the others are ignored"),
        ("0,1\n1,NaN\n", "not as a missing value"),
        (
            "Oslo,Alta\nAlta,OSLO.\n",
            "\"Oslo\" and \"OSLO.\" are different nodes",
        ),
        ("a,b\nB,c\nc,a\n", "\"b\" and \"B\" are different nodes"),
        ("é1,x\nx,É1\n", "are different nodes"),
        (
            "\u{d55c},x\nx,\u{1112}\u{1161}\u{11ab}\n",
            "are different nodes",
        ),
        (
            "n 2\n0 1\n1 2\n",
            "line 1 is read as an edge, with \"n\" as a node",
        ),
        (
            "a b\nb c\nagents a\n",
            "line 3 is read as an edge, with \"agents\" as a node",
        ),
        (
            "| from | to |\n|---|---|\n| a | b |\n",
            "rows of dashes are skipped, from line 2 on",
        ),
        ("10,2\n2,１０\n", "are different nodes"),
        (
            "\u{e9}t\u{e9},b\nb,e\u{301}te\u{301}\n",
            "are different nodes",
        ),
        (
            "0 1\n1 0\n1 2\n",
            "both directions are read as one (1 of 2)",
        ),
        ("0 1\n0 1.0\n", "1 and \"1.0\" are different nodes"),
    ] {
        assert_note(&read(text).unwrap(), words);
    }
}

#[test]
fn faults_have_a_line() {
    let cases: &[(&str, &[&str])] = &[
        ("# nothing\n\n", &["line 1", "no edge"]),
        ("source,target\n", &["line 1", "no edge"]),
        ("0 1\n1 2\n2", &["line 3", "needs two nodes"]),
        ("0,1\r\n\r\n1,", &["line 3", "column 2 is empty"]),
        ("0,1,5\n1,2", &["line 2", "2 columns"]),
        ("a,b\nb,\"c", &["line 2", "never closed"]),
        ("0 1 {}\n1 2 {'weight", &["line 2", "never closed"]),
        ("0 1\n1 2\n0 1\n", &["line 3: a parallel edge", "line 1"]),
        ("0 1\n1 0\n1 0\n", &["line 3: a parallel edge"]),
        ("0,1\n#N/A,1\n", &["line 2", "spreadsheet's error"]),
        ("0 1\n1 {}\n1 0\n", &["line 2", "multiline"]),
        ("0 1\n1,2\n", &["line 2", "needs two nodes"]),
        ("0 1\n1 1\n", &["line 2: a loop"]),
        (
            "from,from_port,to,to_port\na,0,b,-1\n",
            &["line 2", "negative"],
        ),
        (
            "from,from_port,to,to_port\na,0,b,\n",
            &["line 2", "lacks a port"],
        ),
        (
            "from,from_port,to,to_port\na,0,b,0\nb,1,a,1\n",
            &["line 3: a parallel edge"],
        ),
    ];
    for (text, words) in cases {
        assert_bad(read_as(Format::EdgeList, text), words);
    }
}

#[test]
fn unknown_columns_that_could_be_ports_are_asked_about_and_others_are_named() {
    for text in [
        "src,sport,dst,dport\na,0,b,1\nb,0,c,0\n",
        "u,pu,v,pv\na,1,b,2\nb,1,c,1\n",
        "from,to,km,exit,entry\na,b,7,0,1\nb,c,9,0,0\n",
    ] {
        assert_bad(read(text), &["line 1", "may be ports", "--columns"]);
    }
    let roads = read("from,to,km,lanes\na,b,7,1\nb,c,9,1\n").unwrap();
    assert_note(&roads, r#"the columns "km", "lanes" are ignored"#);
    assert_shape("Source,Target,Id,Weight\na,b,0,1\nb,c,1,1\n", "a-b b-c");
}

#[test]
fn an_edge_is_not_taken_for_a_comment() {
    assert_bad(
        read("from,to\n#1,#2\n#2,c\nc,d\nd,#1"),
        &["line 2", "\"#1\" is a node", "double quotes"],
    );
    assert_bad(read("a;b\nb;%c\n%c;d\n"), &["line 3", "\"%c\" is a node"]);
    assert_shape("from,to\n#1 is the hub\n#a,b\n\"#1\",c\nd,#1", "#1-c #1-d");
}

#[test]
fn row_numbers_and_parts_of_names_are_never_taken_for_nodes() {
    assert_shape("index,parent,child\n0,1,2\n1,2,3\n", "1-2 2-3");
    let triangle = "id,a,b\n0,1,2\n1,2,3\n2,3,1\n";
    assert_bad(read(triangle), &["line 1", "\"id\"", "--columns"]);
    let told = read_with(triangle, |options| {
        options.columns = "_,from,to".parse().ok()
    });
    assert_eq!(shape(&told.unwrap().network), "1-2 1-3 2-3");
    assert_bad(
        read("New York Boston {}\nBoston New Haven {}\nNew Haven Albany {}\n"),
        &["line 1", "separator"],
    );
    assert_shape("New York\tBoston\t{}\n", "Boston-New York");
}

#[test]
fn only_a_dictionarys_own_keys_are_ports() {
    for others in [
        "'old': {'from_port': 7, 'to_port': 7}",
        r#"'note': "it's, to_port: 7""#,
        r"'a': 'x\', to_port: 7'",
    ] {
        let file = read(format!("a b {{'from_port': 0, 'to_port': 0, {others}}}\n")).unwrap();
        assert_eq!(ported(&file.network), "a:0-b:0", "{others}");
        assert!(
            read(format!("a b {{{others}}}\n"))
                .unwrap()
                .chosen_ports
                .is_some(),
            "{others}"
        );
    }
}

#[test]
fn weights_and_attributes_do_not_make_another_format() {
    for (text, edges) in [
        ("0 1 1\n1 2 1\n2 0 1\n", "0-1 0-2 1-2"),
        ("3 0 1\n4 0 2\n5 1 2\n2 0 1\n1 0 2\n", "0-1 0-2 0-3 0-4 1-5"),
        ("0 1 2\n0 2 3\n2 3 1\n", "0-1 0-2 2-3"),
        ("0 1 2\n1 2 4\n2 3 1\n", "0-1 1-2 2-3"),
        ("a,b,weight\n1,2,3\n2,3,1\n3,1,2\n", "1-2 1-3 2-3"),
        (
            "user,item,stars\n1,x,2\n2,x,1\n2,y,1\n1,y,2\n",
            "1-x 1-y 2-x 2-y",
        ),
        ("a hub red\nb hub blue\n", "a-hub b-hub"),
        ("source,interaction,target\na,pp,b\nb,pp,c\n", "a-b b-c"),
        ("node,neighbour\n0,1\n1,2\n", "0-1 1-2"),
        ("start,end,source,target\n1990,1991,a,b\n", "a-b"),
        ("0 1\n1 2\n2 3\n#\n0 2\n", "0-1 0-2 1-2 2-3"),
        ("Gene: A,x\nGene: B,x\n", "Gene: A-x Gene: B-x"),
        ("a:1 b\nc:1 b\n", "a:1-b b-c:1"),
        ("0 1\n1 0\n", "0-1"),
        (
            "#old.py\n# GMT Mon Jan  4 10:00:00 2010\n# \n0 1 5\n1 2 5\n",
            "0-1 1-2",
        ),
        ("fe80::1 fe80::2\n", "fe80::1-fe80::2"),
        ("10:30,11:00\n", "10:30-11:00"),
    ] {
        assert_shape(text, edges);
    }
}
