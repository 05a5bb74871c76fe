/** GraphML and GEXF. The parser streams, and knows no entities but XML's own five. */
import { SaxesParser } from "saxes";
import { EdgeCollector, type Format, MAX_NESTING, refuseSeveral } from "./format.ts";
import type { Source } from "./source.ts";

/** Without its prefix and its capitals. */
const plain = (name: string): string => name.slice(name.indexOf(":") + 1).toLowerCase();

function readXml(source: Source): EdgeCollector {
  const found = new EdgeCollector(source), parser = new SaxesParser();
  const path: string[] = [], nodes: number[] = [], labelKeys = new Set<string | undefined>();
  let graphs = 0, labelled: number | undefined;
  const here = (): { number: number; text: string } => ({ number: parser.line, text: "" });

  parser.on("opentag", (tag) => {
    const name = plain(tag.name), parent = path.at(-1);
    const values = new Map(
      Object.entries(tag.attributes).map(([key, value]) => [key.toLowerCase(), value]),
    );
    if (path.push(name) > MAX_NESTING) {
      source.fail(here(), `the elements are nested more than ${MAX_NESTING} deep`);
    }
    // An attribute's value may be any XML, whose elements are not the graph's.
    const isStructure = parent === "graph" || parent === `${name}s`;
    if (name === "graph" && path.length === 2) {
      if (graphs++ > 0) refuseSeveral(source, here());
      const kind = values.get("edgedefault") ?? values.get("defaultedgetype");
      found.directed = kind?.toLowerCase() === "directed";
    } else if (name === "node" && isStructure) {
      if (nodes.length > 0) {
        source.warnOnce("nested", here(), () => "nodes within nodes are read as one flat graph");
      }
      nodes.push(found.node(here(), values.get("id")));
      if (values.has("label")) found.labels.set(nodes.at(-1)!, values.get("label")!);
    } else if (name === "edge" && isStructure) {
      found.link(here(), values.get("source"), values.get("target"));
      const isArc = /^(true|directed)$/i.test(
        values.get("directed") ?? values.get("type") ?? String(found.directed),
      );
      found.symmetric ||= !isArc;
    } else if (name === "hyperedge") {
      source.fail(here(), "a hyperedge stands here, and only graphs can be solved");
    } else if (name === "key" && /^(name|label)$/i.test(values.get("attr.name") ?? "")) {
      if (labelKeys.size === 0 && values.get("for")?.toLowerCase() === "node") {
        labelKeys.add(values.get("id"));
      }
    } else if (name === "data" && parent === "node" && labelKeys.has(values.get("key"))) {
      labelled = nodes.at(-1);
    }
  });
  parser.on("text", (text) => labelled !== undefined && found.labels.set(labelled, text));
  parser.on("closetag", () => {
    if (path.pop() === "node" && /^(graph|nodes)$/.test(path.at(-1) ?? "")) nodes.pop();
    labelled = undefined;
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "").replace(/\s+/g, " ").slice(0, 100);
    source.fail(here(), `this is not well-formed XML (${cause})`);
  });
  // The parser allows nothing before the declaration, nor capitals in it, and needs none of it.
  parser.write(source.text.replace(/^(\s*)<\?xml\s[^>]*>/i, "$1")).close();
  if (graphs === 0) source.fail(undefined, "the file has no graph element");
  return found.checkNodes();
}

function withRoot(root: string): Format {
  const pattern = new RegExp(`<(\\w+:)?${root}[\\s>]`, "i");
  return {
    matches: ({ text }) => /^\s*</.test(text) && pattern.test(text.slice(0, 20_000)),
    read: readXml,
  };
}

export const graphml: Format = withRoot("graphml");
export const gexf: Format = withRoot("gexf");
