//! Well-known graphs get their textbook shape, however their nodes and ports are numbered.

use crate::graphs::{Edges, binary_tree, grid, hypercube, ring, scrambled, torus};
use crate::scene::{Scene, distance};

/// How many different values there are, to within a pixel.
fn distinct(values: impl Iterator<Item = f64>) -> usize {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.dedup_by(|a, b| *a - *b < 1.0);
    values.len()
}

fn lengths(scene: &Scene, edges: &Edges) -> usize {
    distinct(
        edges
            .iter()
            .map(|&[a, b]| distance(scene.place(a), scene.place(b))),
    )
}

fn columns_and_rows(scene: &Scene) -> [usize; 2] {
    [0, 1].map(|axis| distinct(scene.nodes.iter().map(|node| node.at[axis])))
}

#[test]
fn rings_are_regular_polygons() {
    for nodes in [3, 4, 5, 12, 61] {
        let scene = Scene::of(&scrambled(ring(nodes)));
        let centre = [0, 1]
            .map(|axis| scene.nodes.iter().map(|node| node.at[axis]).sum::<f64>() / nodes as f64);
        assert_eq!(
            distinct(scene.nodes.iter().map(|node| distance(node.at, centre))),
            1
        );
        assert_eq!(lengths(&scene, &ring(nodes)), 1);
    }
}

#[test]
fn grids_are_rows_and_columns() {
    for [width, height] in [[6, 1], [3, 2], [3, 3], [7, 4]] {
        let scene = Scene::of(&scrambled(grid(width, height)));
        assert_eq!(columns_and_rows(&scene), [width, height]);
        assert_eq!(lengths(&scene, &grid(width, height)), 1);
    }
}

#[test]
fn tori_are_rows_and_columns() {
    for [width, height] in [[3, 3], [4, 3], [4, 4], [6, 5]] {
        let mut shape = columns_and_rows(&Scene::of(&scrambled(torus(width, height))));
        shape.sort();
        assert_eq!(shape, [height, width]);
    }
}

#[test]
fn the_edges_of_a_cube_run_in_three_directions() {
    let scene = Scene::of(&scrambled(hypercube(3)));
    for bit in [1, 2, 4] {
        for axis in [0, 1] {
            let shift =
                |node: usize| scene.place(node | bit)[axis] - scene.place(node & !bit)[axis];
            assert_eq!(distinct((0..8).map(shift)), 1);
        }
    }
    assert_eq!(columns_and_rows(&scene), [4, 4]);
}

#[test]
fn a_tree_hangs_from_its_centre() {
    let scene = Scene::of(&scrambled(binary_tree(15)));
    assert_eq!(columns_and_rows(&scene), [15, 4]);
    for parent in 0..7 {
        let [top, left, right] =
            [parent, 2 * parent + 1, 2 * parent + 2].map(|node| scene.place(node));
        assert!(top[1] < left[1] && (left[0] + right[0] - 2.0 * top[0]).abs() < 1.0);
    }
}
