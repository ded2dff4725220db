//! What counts as a comment in a table.

use crate::support::*;

#[test]
fn a_hash_inside_a_field_of_csv_is_text() {
    for (text, edges) in [
        (
            "source,target\nx,Room # 5\ny,Room # 6\nx,y\n",
            "Room # 5-x Room # 6-y x-y",
        ),
        ("x;Room # 5\ny;Room # 6\nx;y\n", "Room # 5-x Room # 6-y x-y"),
        ("source,target\nRoom,x\nx,Room # 5\n", "Room # 5-x Room-x"),
        ("Room # 5\tx\nx\tRoom # 6\n", "Room # 5-x Room # 6-x"),
        ("route,source,target\nBus # 1,a,b\nBus # 2,b,c\n", "a-b b-c"),
        (
            "id,route,source,target\n1,Bus # 1,a,b\n2,Bus # 2,b,c\n",
            "a-b b-c",
        ),
        (
            "from,to,line,note\na,b,Bus # 1,\"x\nb,z\"\nb,c,Bus # 2,y\n",
            "a-b b-c",
        ),
        ("#,source,target\n1,a,b\n2,b,c\n", "a-b b-c"),
    ] {
        assert_shape(text, edges);
    }
    assert_note(
        &read("a,b\nb,c # last\n").unwrap(),
        "the # after \"c\" on line 2 is a part of the name",
    );
}

#[test]
fn a_hash_after_a_number_or_a_known_name_starts_a_comment() {
    for (text, edges) in [
        ("source,target\n0,1 # first, of two\n1,2\n", "0-1 1-2"),
        ("a,b # first\nb,c # second\n", "a-b b-c"),
    ] {
        assert_shape(text, edges);
        assert_note(&read(text).unwrap(), "starts a comment");
    }
    for text in [
        "a b # one, two\nb c\n",
        "a,b,5 # one, two\nb,c,6\n",
        "\"a\",\"b\" # one\nb,c\n",
    ] {
        assert_shape(text, "a-b b-c");
    }
}

#[test]
fn the_option_settles_it() {
    let read =
        |text, comments| read_with(text, |options| options.comments = Some(comments)).unwrap();
    assert_eq!(
        shape(&read("from,to\na,b # x\n#c,a\n", true).network),
        "a-b"
    );
    assert_eq!(
        shape(&read("from,to\na,b # x\n#c,a\n", false).network),
        "#c-a a-b # x"
    );
    assert_eq!(shape(&read("a #b\n%c #b\n", false).network), "#b-%c #b-a");
}

#[test]
fn a_comment_that_could_be_an_edge_is_never_skipped_in_silence() {
    for mark in ["#", "%", "//"] {
        assert_bad(
            read(format!("ann,bob\n{mark}rust,ann\n")),
            &["line 2", "could be a node", "--comments"],
        );
    }
    for text in [
        "a b\n#rust a\n",
        "a,b\n#b,a\n",
        "a,b\n# 5,a\n",
        "a,b\n#x,#y\n",
        "id,from,to\n1,a,b\n#2,b,c\n",
    ] {
        let file = read(text).unwrap();
        assert_eq!(shape(&file.network), "a-b");
        assert_note(&file, "could be an edge, but is skipped as a comment");
    }
    for text in [
        "#from,to\na,b\n",
        "# roads, 2024\na,b\n",
        "a b\n# b a\n",
        "% 1 2 2\na b\n",
        "#;;\na;b\n",
    ] {
        assert_eq!(
            read(text).unwrap().notes.len(),
            1,
            "only the note on ports for {text:?}"
        );
    }
}
