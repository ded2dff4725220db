//! What an SVG shows, recovered from its elements alone.

use anelect::Configuration;
use anelect::render::Picture;
use roxmltree::{Document, Node};

pub type Point = [f64; 2];

pub fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// A node or a port number.
#[derive(Debug)]
pub struct Round {
    pub at: Point,
    pub radius: f64,
    pub text: String,
}

/// One panel of a picture, in the panel's own coordinates.
#[derive(Debug)]
pub struct Scene {
    pub nodes: Vec<Round>,
    pub homes: Vec<String>,
    pub ports: Vec<Round>,
    pub badges: Vec<Point>,
    /// Points along each edge, about two pixels apart.
    pub edges: Vec<Vec<Point>>,
    pub trail: Vec<Vec<Point>>,
    /// The names of the ringed nodes: starts, then the end.
    pub ringed: Vec<String>,
    /// The corners of the document.
    pub frame: [Point; 2],
}

pub fn with_class<'a, 'i>(within: Node<'a, 'i>, class: &str) -> Vec<Node<'a, 'i>> {
    let has = |node: &Node| {
        node.attribute("class")
            .is_some_and(|all| all.split(' ').any(|one| one == class))
    };
    within.descendants().filter(has).collect()
}

pub fn numbers(text: &str) -> Vec<f64> {
    let words = text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != '-');
    words
        .filter(|word| !word.is_empty())
        .map(|word| word.parse().unwrap())
        .collect()
}

pub fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

/// All text of the class, joined by spaces.
pub fn text(svg: &str, class: &str) -> String {
    let document = Document::parse(svg).unwrap();
    let of = |node: Node| {
        node.descendants()
            .filter(Node::is_text)
            .filter_map(|it| it.text())
            .collect::<String>()
    };
    with_class(document.root(), class)
        .into_iter()
        .map(of)
        .collect::<Vec<_>>()
        .join(" ")
}

fn offset(group: Node) -> Point {
    numbers(group.attribute("transform").unwrap())
        .try_into()
        .unwrap()
}

fn round(circle: Node, text: Node) -> Round {
    let at = [number(circle, "cx"), number(circle, "cy")];
    Round {
        at,
        radius: number(circle, "r"),
        text: text.text().unwrap_or_default().to_owned(),
    }
}

/// De Casteljau's algorithm, on a line or a cubic curve.
fn samples(path: Node) -> Vec<Point> {
    let controls: Vec<Point> = numbers(path.attribute("d").unwrap())
        .chunks(2)
        .map(|xy| [xy[0], xy[1]])
        .collect();
    let count = (controls
        .windows(2)
        .map(|leg| distance(leg[0], leg[1]))
        .sum::<f64>()
        / 2.0)
        .ceil();
    let at = |t: f64| {
        let mut points = controls.clone();
        while points.len() > 1 {
            points = points
                .windows(2)
                .map(|leg| [0, 1].map(|i| leg[0][i] * (1.0 - t) + leg[1][i] * t))
                .collect();
        }
        points[0]
    };
    (0..=count as u32)
        .map(|index| at(f64::from(index) / count))
        .collect()
}

impl Scene {
    pub fn of(configuration: &Configuration) -> Self {
        Self::panels(&Picture::configuration(configuration, false).svg().unwrap()).remove(0)
    }

    pub fn panels(svg: &str) -> Vec<Self> {
        let document = Document::parse(svg).unwrap();
        let root = document.root_element();
        let size = numbers(root.attribute("viewBox").unwrap())[2..]
            .try_into()
            .unwrap();
        with_class(root, "panel")
            .into_iter()
            .map(|panel| Self::read(panel, size))
            .collect()
    }

    fn read(panel: Node, size: Point) -> Self {
        let node = |group: Node| {
            round(
                with_class(group, "disc")[0],
                group.first_element_child().unwrap(),
            )
        };
        let all = |class| with_class(panel, class).into_iter();
        let [x, y] = offset(panel);
        let mut scene = Self {
            nodes: all("node").map(node).collect(),
            homes: all("home").map(|group| node(group).text).collect(),
            ports: all("spot")
                .zip(all("port"))
                .map(|(spot, text)| round(spot, text))
                .collect(),
            badges: all("badge").map(offset).collect(),
            edges: all("edge").map(samples).collect(),
            trail: all("trail").map(samples).collect(),
            ringed: Vec::new(),
            frame: [[-x, -y], [size[0] - x, size[1] - y]],
        };
        scene.ringed = all("halo")
            .map(|halo| scene.name_at(round(halo, halo).at).unwrap().to_owned())
            .collect();
        scene
    }

    pub fn name_at(&self, at: Point) -> Option<&str> {
        self.nodes
            .iter()
            .find(|node| distance(node.at, at) < 0.2)
            .map(|node| &*node.text)
    }

    pub fn place(&self, name: usize) -> Point {
        self.nodes
            .iter()
            .find(|node| node.text == name.to_string())
            .unwrap()
            .at
    }
}
