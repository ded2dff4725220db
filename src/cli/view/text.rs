//! Views and quotients for people.

use std::io::{self, Write};

use anelect::view::View;

use super::{Classes, Subject};

pub(super) fn write(subject: &Subject, out: &mut dyn Write) -> io::Result<()> {
    if let Some((view, depth)) = &subject.view {
        write_view(subject, view, *depth, out)?;
    }
    if let Some(classes) = &subject.classes {
        if subject.view.is_some() {
            writeln!(out)?;
        }
        write_quotient(subject, classes, out)?;
    }
    Ok(())
}

fn write_view(subject: &Subject, view: &View, depth: u64, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, network) = (view.nodes(), &subject.file.network);
    let kind = if subject.enhanced {
        "Enhanced view"
    } else {
        "View"
    };
    writeln!(
        out,
        "{kind} from node {} to depth {depth}",
        subject.name(nodes[0].node).printable()
    )?;
    let legend = if subject.enhanced {
        " * marks a home."
    } else {
        ""
    };
    writeln!(
        out,
        "An edge shows its (exit,entry) ports. Agents cannot see the names.{legend}\n"
    )?;
    let mut margins: Vec<&str> = Vec::new();
    for node in nodes {
        if let Some((parent, step)) = node.parent {
            let last = step.exit as usize + 1 == network.degree(nodes[parent as usize].node);
            let (branch, below) = if last {
                ("└─", "   ")
            } else {
                ("├─", "│  ")
            };
            margins.truncate(node.depth as usize - 1);
            write!(
                out,
                "{}{branch} ({},{}) ",
                margins.concat(),
                step.exit,
                step.entry
            )?;
            margins.push(below);
        }
        let mark = if subject.enhanced && node.marked {
            " *"
        } else {
            ""
        };
        writeln!(out, "{}{mark}", subject.name(node.node).printable())?;
    }
    write!(out, "\nCode: (")?;
    for (index, ports) in view.code().chunks(2).enumerate() {
        write!(
            out,
            "{}{},{}",
            if index == 0 { "" } else { ", " },
            ports[0],
            ports[1]
        )?;
    }
    writeln!(out, ")")?;
    if subject.enhanced {
        let marks: String = view
            .marks()
            .into_iter()
            .map(|marked| if marked { '1' } else { '0' })
            .collect();
        writeln!(out, "Marks: {marks}")?;
    }
    Ok(())
}

fn write_quotient(subject: &Subject, classes: &Classes, out: &mut dyn Write) -> io::Result<()> {
    let (count, size) = (classes.quotient.class_count(), classes.size());
    let write_names = |nodes: &[u32], out: &mut dyn Write| {
        nodes.iter().enumerate().try_for_each(|(index, &node)| {
            write!(
                out,
                "{}{}",
                if index == 0 { "" } else { ", " },
                subject.name(node).printable()
            )
        })
    };
    writeln!(
        out,
        "Quotient by equal {}views: {count} {} of {size} {}\n",
        if subject.enhanced { "enhanced " } else { "" },
        if count == 1 { "class" } else { "classes" },
        if size == 1 { "node" } else { "nodes" },
    )?;
    for (class, (nodes, homes)) in classes.members().enumerate() {
        write!(out, "class {class} = {{")?;
        write_names(nodes, out)?;
        write!(
            out,
            "}}{}",
            if homes.is_empty() { "" } else { ", agents at " }
        )?;
        write_names(homes, out)?;
        writeln!(out)?;
    }
    for (index, edge) in classes.quotient.edges().enumerate() {
        write!(
            out,
            "{}class {} port {}",
            if index == 0 { "\n" } else { "" },
            edge.from,
            edge.from_port
        )?;
        if (edge.from, edge.from_port) == (edge.to, edge.to_port) {
            writeln!(out, " -- itself (a half-edge)")?;
        } else {
            writeln!(out, " -- class {} port {}", edge.to, edge.to_port)?;
        }
    }
    Ok(())
}
