//! A configuration as plain lists, and walking in it.

use super::Configuration;

/// For each node and port: the node that it leads to, and the port there.
pub type Ports = Vec<Vec<(u32, u32)>>;

pub fn ports(configuration: &Configuration) -> Ports {
    let network = configuration.network();
    let mut ports: Ports = (0..network.node_count())
        .map(|node| vec![(0, 0); network.degree(node as u32)])
        .collect();
    for edge in network.edges() {
        ports[edge.from as usize][edge.from_port as usize] = (edge.to, edge.to_port);
        ports[edge.to as usize][edge.to_port as usize] = (edge.from, edge.from_port);
    }
    ports
}

/// The end of a flat trail, if it is feasible from `start`.
pub fn follow(ports: &Ports, start: u32, trail: &[u32]) -> Option<u32> {
    trail.chunks(2).try_fold(start, |node, step| {
        let &(next, entry) = ports[node as usize].get(step[0] as usize)?;
        (entry == step[1]).then_some(next)
    })
}
