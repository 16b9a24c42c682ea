//! A table in Markdown and in LaTeX, with every cell kept as text.

use crate::quantity::table::{ColumnType, Table};

pub fn markdown(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = table.columns.iter().map(|column| if column.holds.is_number() { "--:" } else { "---" }.to_owned());
    let rows = table.rows.iter().map(|row| row.iter().map(|cell| markdown_text(cell)).collect());
    [table.names().map(markdown_text).collect(), rule.collect()].into_iter().chain(rows).map(line).collect()
}

pub fn markdown_text(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let in_word =
        |i: usize| i > 0 && chars[i - 1].is_alphanumeric() && chars.get(i + 1).is_some_and(|c| c.is_alphanumeric());
    let escaped = chars.iter().enumerate().map(|(i, &c)| match c {
        '_' if in_word(i) => c.to_string(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '$' => format!("\\{c}"),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    });
    escaped.collect()
}

/// A `tabular` for the booktabs package.
pub fn latex(table: &Table) -> String {
    // The empty group keeps a leading `[` or `*` from being read as an option of the line before.
    let line = |cells: Vec<String>| {
        let line = cells.join(" & ");
        format!("{}{line} \\\\\n", if line.starts_with(['[', '*', '(']) { "{}" } else { "" })
    };
    let alignment: String =
        table.columns.iter().map(|column| if column.holds.is_number() { 'r' } else { 'l' }).collect();
    let rows = table
        .rows
        .iter()
        .map(|row| line(table.columns.iter().zip(row).map(|(column, cell)| latex_cell(column.holds, cell)).collect()));
    format!(
        "\\begin{{tabular}}{{{alignment}}}\n\\toprule\n{}\\midrule\n{}\\bottomrule\n\\end{{tabular}}\n",
        line(table.names().map(latex_text).collect()),
        rows.collect::<String>()
    )
}

fn latex_cell(holds: ColumnType, cell: &str) -> String {
    match cell.split_once('e') {
        Some((mantissa, exponent)) if holds == ColumnType::Real => {
            format!("${} \\times 10^{{{}}}$", latex_text(mantissa), latex_text(exponent))
        }
        _ if holds.is_number() && cell.starts_with('-') => format!("${}$", latex_text(cell)),
        _ => latex_text(cell),
    }
}

/// Signs that pdflatex knows only by name.
const SYMBOLS: &str = "α alpha β beta γ gamma δ delta ε varepsilon η eta θ theta κ kappa λ lambda μ mu ν nu π pi ρ rho \
    σ sigma τ tau φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Π Pi Σ Sigma Φ Phi Ω Omega \
    ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∞ infty ∈ in ⊂ subset ⊥ perp ⊕ oplus → rightarrow";

/// Text that pdflatex takes with no package. A letter that it lacks is given by its code point.
pub fn latex_text(text: &str) -> String {
    let symbol = |c: char| SYMBOLS.split(' ').skip_while(|word| !word.starts_with(c)).nth(1);
    let escaped = text.chars().map(|c| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '"' => "\\texttt{\\char34}".to_owned(),
        '−' => "$-$".to_owned(),
        _ if c.is_control() => " ".to_owned(),
        _ if c.is_ascii() || is_in_latex_fonts(c) => c.to_string(),
        _ => symbol(c).map_or_else(|| format!("(U+{:04X})", c as u32), |name| format!("$\\{name}$")),
    });
    escaped.collect::<String>().replace("--", "-{}-")
}

fn is_in_latex_fonts(c: char) -> bool {
    matches!(c, 'À'..='ÿ') && !"ÐÞðþ".contains(c) || "ĆćČčĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŰűŹźŻżŽž§°±²³·–—‘’“”…".contains(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_cell_stays_text() {
        let table = Table::of_text(["a_b"], [[r"[x] \input{y} | <b> 5%".to_owned()]]);
        assert_eq!(markdown(&table), "| a_b |\n| --- |\n| \\[x\\] \\\\input{y} \\| \\<b\\> 5% |\n");
        assert!(
            latex(&table).contains(r"{}[x] \textbackslash{}input\{y\} \textbar{} \textless{}b\textgreater{} 5\% \\")
        );
    }
}
