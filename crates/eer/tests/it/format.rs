//! The standard layout.

use kushi_eer::analyze;
use kushi_text::Analysis;

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(analyze(text).formatted(), expected);
    assert_eq!(analyze(expected).formatted(), expected);
}

#[test]
fn items_get_their_standard_spelling() {
    check(
        "REL  r{W A( 0 , * )  the  role;->`B`(1,N);x ?:INT|Date<0,M>*;KEY(x,y)}",
        "rel r { w A (0,n) the role; -> `B` (1,n); x?: int | date <0,n> *; key (x, y) }\n",
    );
}

#[test]
fn a_group_of_several_lines_gets_one_item_a_line() {
    check(
        "\n\nent A\n{ a; b[x;y;]\n\n\n\tc\n[ x\n]\n\n} ent B {\n\n};ent C{}",
        "ent A {\n  a\n  b [ x; y ]\n\n  c [\n    x\n  ]\n}\n\nent B {}\nent C {}\n",
    );
}

#[test]
fn comments_stay_where_they_are() {
    check(
        "// top  \nent A {// why\n/// doc\na*       // aligned\n    b/*inner*/ :int\n/* lead */ c\n// last\n} // end\n/* x\n   y */",
        "// top\nent A { // why\n  /// doc\n  a *    // aligned\n  b/*inner*/ :int\n  /* lead */ c\n  // last\n} // end\n\n/* x\n   y */\n",
    );
}

#[test]
fn faulty_lines_are_only_indented() {
    check(
        "ent A{\nx  = 5\nid*\n\n/// B\nent B{b*}\nwhat  now",
        "ent A{\n  x  = 5\n  id *\n\n/// B\nent B { b * }\nwhat  now\n",
    );
}

#[test]
fn line_endings_are_kept() {
    check("ent A {\r\nx\n}", "ent A {\r\n  x\r\n}\r\n");
    check(" \n", "");
    check("\r\n/*\n*/", "/*\n*/\r\n");
}
