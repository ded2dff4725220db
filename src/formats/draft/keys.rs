//! What files call the attributes and columns that mean something here.

/// On an edge, the ports at its first and its second node.
pub(crate) const PORTS: [&str; 2] = ["from_port", "to_port"];
/// On a node, `true` or the agent's place in the list of agents, from 1.
pub(crate) const AGENT: &str = "agent";
/// On a node, a name that the format cannot hold as an id, as a JSON string.
pub(crate) const NAME_JSON: &str = "name_json";
/// On a node, what people call it. Agents can be named by either.
pub(crate) const LABELS: [&str; 2] = ["label", "name"];
pub(crate) const BOUND: &str = "bound";
pub(crate) const DESCRIPTION: &str = "description";
/// A description that the format cannot hold, as a JSON string.
pub(crate) const DESCRIPTION_JSON: &str = "description_json";

/// The attribute of a node that `name` stands for, if it means something here.
pub(crate) fn node_key(name: &str) -> Option<&'static str> {
    let own = [AGENT, NAME_JSON].into_iter().find(|key| *key == name);
    own.or_else(|| {
        LABELS
            .into_iter()
            .find(|key| key.eq_ignore_ascii_case(name))
    })
}

/// What files call an edge's first and second node, in lower case and with no punctuation.
pub(crate) const ENDS: [[&str; 2]; 14] = [
    ["from", "to"],
    ["source", "target"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["origin", "destination"],
    ["start", "end"],
    ["tail", "head"],
    ["parent", "child"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["u", "v"],
];

/// The end, 0 or 1, whose port a column or an attribute of this name holds.
pub(crate) fn port_end(name: &str) -> Option<usize> {
    PORTS.iter().position(|port| *port == name).or_else(|| {
        // Most attributes are about something else, and need no copy.
        name.as_bytes()
            .windows(4)
            .find(|letters| letters.eq_ignore_ascii_case(b"port"))?;
        let name = plain(name);
        let stem = name.strip_prefix("port").or(name.strip_suffix("port"))?;
        let mut pairs = ENDS.iter().chain(&[["1", "2"], ["a", "b"]]);
        pairs.find_map(|pair| pair.iter().position(|end| *end == stem))
    })
}

/// Whether the name of a column or an attribute speaks of ports.
pub(crate) fn is_about_ports(name: &str) -> bool {
    name.split(|c: char| !c.is_alphabetic())
        .map(|word| word.strip_suffix(['s', 'S']).unwrap_or(word))
        .any(|word| word.eq_ignore_ascii_case("port") || word.ends_with("Port"))
}

/// `field` in lower case and with no punctuation.
pub(crate) fn plain(field: &str) -> String {
    field
        .chars()
        .take(100)
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}
