import { quote } from "../input_error.ts";
import { EdgeCollector, type Format, refuseSeveral } from "./format.ts";
import { isNumber, type Line, type Source, words } from "./source.ts";

const COMMENT = /^[%#]/;

/** Pajek's `.net`: sections that start with a star. What follows an edge's ends says how to draw it. */
export const pajek: Format = {
  matches: (source) =>
    source.head(3, COMMENT).some(({ text }) => /^\*(vertices\s+\d|network\b)/i.test(text)),

  read(source: Source): EdgeCollector {
    const found = new EdgeCollector(source);
    let section = "", n = -1, firstMode = 0, row = 0, hasEdges = false;
    const vertex = (line: Line, word: string | undefined): number => {
      const v = found.numbered(line, word);
      return v < n
        ? v
        : source.fail(line, `the file declares ${n} vertices, so there is no vertex ${v + 1}`);
    };
    for (const line of source.lines(COMMENT)) {
      const fields = words(line);
      if (line.text.startsWith("*")) {
        section = fields[0].slice(1).toLowerCase();
        if (/^(network|vertices)$/.test(section) && n >= 0) refuseSeveral(source, line);
        if (section === "vertices") {
          found.declare(line, n = source.wholeNumber(line, fields[1], "the number of vertices"), 0);
          found.vertexCount = n;
          firstMode = Number(fields[2]) || 0;
        } else if (/^((edges|arcs)(list)?|matrix)$/.test(section) && n >= 0) {
          hasEdges = true;
          row = 0;
        } else if (section !== "network") {
          if (!hasEdges) source.fail(line, `the section ${quote(fields[0])} is out of place`);
          source.warn(line, `the section ${quote(fields[0])} and all after it are left out`);
          break;
        }
      } else if (section === "vertices") {
        const label = /^\S+\s+(?:"((?:[^"\\]|\\.)*)"|(\S+))/.exec(line.text),
          v = vertex(line, fields[0]);
        if (label) found.labels.set(v, label[1]?.replace(/\\(["\\])/g, "$1") ?? label[2]);
      } else if (section === "matrix") {
        // In a two-mode network, the columns are the vertices after those of the rows.
        if (fields.length !== n - firstMode || !fields.every(isNumber)) {
          source.fail(line, `a row of the matrix must be ${n - firstMode} numbers`);
        }
        const u = vertex(line, String(++row));
        fields.forEach((value, v) => Number(value) !== 0 && found.add(line, u, firstMode + v));
      } else if (/^(edges|arcs)/.test(section)) {
        const u = vertex(line, fields[0]),
          heads = section.endsWith("list") ? fields.slice(1) : [fields[1]];
        for (const head of heads) found.add(line, u, vertex(line, head));
        found[section.startsWith("arcs") ? "directed" : "symmetric"] = true;
      } else {
        source.warnOnce("title", line, () => `${quote(line.text)} is read as a title`);
      }
    }
    if (!hasEdges) {
      source.fail(undefined, "no section of edges or arcs follows, so the file seems cut short");
    }
    return found;
  },
};
