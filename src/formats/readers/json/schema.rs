//! The JSON Schema of a configuration.
//!
//! The reader streams, and builds none of these types; a test holds the two to the same keys.
#![expect(dead_code, reason = "only the shape of the types is used")]

use schemars::JsonSchema;

/// The JSON Schema of a configuration file, for editors and validators.
pub fn configuration_schema() -> serde_json::Value {
    schemars::schema_for!(Configuration).to_value()
}

/// A simple connected graph with ports, and the nodes at which the agents start.
#[derive(JsonSchema)]
#[schemars(title = "anelect configuration", deny_unknown_fields)]
struct Configuration {
    /// Where an editor finds this schema. It is ignored.
    #[schemars(rename = "$schema", default, skip_serializing_if = "absent")]
    schema: String,
    /// The version of the format.
    #[schemars(default, skip_serializing_if = "absent", range(min = 1, max = super::configuration::VERSION))]
    version: u64,
    /// A remark for people.
    description: Option<String>,
    /// Every node once. Without it, the nodes are those that the edges name.
    #[schemars(default, skip_serializing_if = "absent", extend("uniqueItems" = true))]
    nodes: Vec<Node>,
    /// The edges, all with ports or all without. A node of degree d has the ports 0 to d-1.
    edges: Vec<Edge>,
    /// The agents' homes.
    #[schemars(length(min = 1), extend("uniqueItems" = true))]
    agents: Vec<Node>,
    /// The bound on the number of nodes that the agents are told; by default the number of nodes.
    #[schemars(range(min = 1))]
    bound: Option<u64>,
}

/// Keeps the schema from showing a default for a key that is simply optional.
fn absent<T>(_: &T) -> bool {
    true
}

/// The name of a node. It never affects a result.
#[derive(JsonSchema)]
#[schemars(untagged)]
enum Node {
    Number(i64),
    Text(String),
}

#[derive(JsonSchema)]
#[schemars(untagged, deny_unknown_fields)]
enum Edge {
    /// A node, its port, another node and its port.
    Ported(Node, u32, Node, u32),
    /// Two nodes. Each takes its next free port.
    Plain(Node, Node),
    /// Two nodes and the port at each.
    PortedObject {
        from: Node,
        from_port: u32,
        to: Node,
        to_port: u32,
    },
    /// Two nodes. Each takes its next free port.
    PlainObject { from: Node, to: Node },
}
