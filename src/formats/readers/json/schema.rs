//! The JSON Schema of a configuration.
//!
//! The reader streams, and builds none of these types; a test holds the two to the same keys.
#![expect(dead_code, reason = "only the shape of the types is used")]

use schemars::JsonSchema;

use super::configuration::VERSION;

/// The JSON Schema of a configuration file, for editors and validators.
pub fn configuration_schema() -> serde_json::Value {
    schemars::schema_for!(ConfigurationSchema).to_value()
}

/// A simple connected graph with ports, and the nodes at which the agents start.
#[derive(JsonSchema)]
#[schemars(title = "anelect configuration", deny_unknown_fields)]
struct ConfigurationSchema {
    /// Where an editor finds this schema. It is ignored.
    #[schemars(rename = "$schema", default, skip_serializing_if = "absent")]
    schema: String,
    /// The version of the format.
    #[schemars(default, skip_serializing_if = "absent", range(min = 1, max = VERSION))]
    version: u64,
    /// A remark for people.
    description: Option<String>,
    /// Every node once. Without it, the nodes are those that the edges name.
    #[schemars(default, skip_serializing_if = "absent", extend("uniqueItems" = true))]
    nodes: Vec<NodeSchema>,
    /// The edges, all with ports or all without. A node of degree d has the ports 0 to d-1.
    edges: Vec<EdgeSchema>,
    /// The agents' homes. The list is empty in a graph whose agents are named later.
    #[schemars(extend("uniqueItems" = true))]
    agents: Vec<NodeSchema>,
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
#[schemars(rename = "Node", untagged)]
enum NodeSchema {
    Number(i64),
    Text(String),
}

#[derive(JsonSchema)]
#[schemars(rename = "Edge", untagged, deny_unknown_fields)]
enum EdgeSchema {
    /// A node, its port, another node and its port.
    Ported(NodeSchema, u32, NodeSchema, u32),
    /// Two nodes. Each takes its next free port.
    Plain(NodeSchema, NodeSchema),
    /// Two nodes and the port at each.
    PortedObject {
        from: NodeSchema,
        from_port: u32,
        to: NodeSchema,
        to_port: u32,
    },
    /// Two nodes. Each takes its next free port.
    PlainObject { from: NodeSchema, to: NodeSchema },
}
