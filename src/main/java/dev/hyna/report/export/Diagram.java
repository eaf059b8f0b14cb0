package dev.hyna.report.export;

import dev.hyna.report.Columns;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.DefaultAttribute;
import org.jgrapht.nio.dot.DOTExporter;
import org.jgrapht.nio.json.JSONExporter;

/** A directed graph whose nodes and edges have facts for JSON and a label for DOT. */
final class Diagram {
  /** A node or an edge. Compared by identity. */
  static final class Element {
    private final String id;
    private final Map<String, Attribute> facts = new LinkedHashMap<>();
    private final Map<String, Attribute> looks = new LinkedHashMap<>();

    private Element(String id, List<String> label) {
      this.id = id;
      // The exporter escapes only quotes, and Graphviz also reads backslashes and entities.
      look(
          "label",
          label.stream()
              .map(
                  line ->
                      Columns.safe(line).replace("\\", "\\\\").replaceAll("&(?=#?\\w+;)", "&amp;"))
              .collect(Collectors.joining("\\n")));
    }

    Element fact(String name, String text) {
      facts.put(name, DefaultAttribute.createAttribute(text));
      return this;
    }

    Element fact(String name, int number) {
      facts.put(name, DefaultAttribute.createAttribute(number));
      return this;
    }

    Element look(String name, String text) {
      looks.put(name, DefaultAttribute.createAttribute(text));
      return this;
    }

    void initial(boolean is) {
      facts.put("initial", DefaultAttribute.createAttribute(is));
      if (is) {
        look("penwidth", "3");
      }
    }
  }

  private final Graph<Element, Element> graph = new DirectedPseudograph<>(null, null, false);

  /** The id is a letter, then letters and digits. */
  Element node(String id, List<String> label) {
    Element node = new Element(id, label).look("shape", "box");
    graph.addVertex(node);
    return node;
  }

  Element edge(Element from, Element to, List<String> label) {
    Element edge = new Element("", label);
    graph.addEdge(from, to, edge);
    return edge;
  }

  int size() {
    return graph.vertexSet().size();
  }

  String render(Exports.Language language) {
    StringWriter text = new StringWriter();
    if (language == Exports.Language.DOT) {
      DOTExporter<Element, Element> dot = new DOTExporter<>(node -> node.id);
      dot.setVertexAttributeProvider(node -> node.looks);
      dot.setEdgeAttributeProvider(edge -> edge.looks);
      dot.exportGraph(graph, text);
      return text.toString().replace(System.lineSeparator(), "\n");
    }
    JSONExporter<Element, Element> json = new JSONExporter<>(node -> node.id);
    json.setVertexAttributeProvider(node -> node.facts);
    json.setEdgeAttributeProvider(edge -> edge.facts);
    json.exportGraph(graph, text);
    return text + "\n";
  }
}
