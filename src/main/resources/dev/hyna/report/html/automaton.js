// Draws a policy or a Kripke structure. Lengths are in units of which FONT make one em.
import { svg } from './dom.js';

const FONT = 13;
const LINE = 17;
const PADDING = 10;
const WRAP_AT = 36;
const MOST_LINES = 6;

/** Laying out more nodes and edges than this would freeze the page, for a picture too dense to read. */
const LARGEST = 150;

/**
 * A node is `{name, parts, initial, edges}`, and an edge `{label, target}`. Returns the drawing with
 * an element for each node and for each node's edges, or null if there are too many.
 */
export function drawAutomaton(nodes, attributes) {
  if (nodes.reduce((sum, node) => sum + 1 + node.edges.length, 0) > LARGEST) return null;
  const graph = layOut(nodes);
  const edges = nodes.map((node, from) => node.edges.map((edge, i) => drawEdge(graph.edge(from, edge.target, `${i}`))));
  const boxes = nodes.map((node, i) => drawNode(node, graph.node(i)));
  const { width, height } = graph.graph();
  const element = svg('svg.automaton', { viewBox: `0 0 ${width} ${height}`, 'font-size': FONT, ...attributes },
    nodes.map((node, i) => node.initial && drawEntry(graph.node(i))), edges, boxes);
  element.style.setProperty('--natural-width', `${width / FONT}rem`);
  return { element, nodes: boxes, edges };
}

function layOut(nodes) {
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 12, edgesep: 8, ranksep: 64, marginx: 24, marginy: 6 });
  nodes.forEach((node, i) => graph.setNode(i, box([node.name, ...wrap(node.parts)], PADDING)));
  nodes.forEach((node, from) => node.edges.forEach((edge, i) => {
    const label = box(wrap([edge.label]), 2);
    graph.setEdge(from, edge.target, { ...label, height: Math.max(label.height, edge.target === from ? 2 * LINE : 0), labelpos: 'c' }, `${i}`);
  }));
  dagre.layout(graph);
  graph.edges().filter(({ v, w }) => v === w).forEach((loop) => roundLoop(graph.edge(loop), graph.node(loop.v)));
  return graph;
}

/** Dagre leaves room for a loop beneath its node, but squashes the loop itself. */
function roundLoop(loop, { x, y, height }) {
  const bottom = y + height / 2;
  loop.points = [{ x: x - 10, y: bottom }, { x: x - 28, y: loop.y }, { x: x + 28, y: loop.y }, { x: x + 10, y: bottom }];
  Object.assign(loop, { x, y: loop.y + LINE / 2, height: loop.lines.length * LINE });
}

function drawEntry({ x, y, width }) {
  return drawEdge({ points: [{ x: x - width / 2 - 20, y }, { x: x - width / 2, y }], lines: [] });
}

function box(lines, padding) {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  ruler.font = `${FONT}px ${getComputedStyle(document.documentElement).getPropertyValue('--mono')}`;
  const width = Math.max(0, ...lines.map((line) => ruler.measureText(line).width));
  return { lines, width: width + 2 * padding, height: lines.length * LINE + padding };
}

function wrap(texts) {
  const piece = new RegExp(`\\S.{0,${WRAP_AT - 1}}(?=\\s|$)|\\S{${WRAP_AT}}`, 'gu');
  const lines = texts.flatMap((text) => text.replace(/\s+/g, ' ').match(piece) ?? []);
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), '…'] : lines;
}

function drawNode(node, place) {
  return svg('g.node', svg('title', [node.name, ...node.parts].join('\n')), frame(place, 9), text(place));
}

function drawEdge(edge) {
  const [before, tip] = edge.points.slice(-2);
  const degrees = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return svg('g.edge',
    svg('path', { d: curve(edge.points) }),
    svg('polygon', { points: '0,0 -9,4 -9,-4', transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})` }),
    edge.lines.length > 0 && [frame(edge, 4), text(edge)]);
}

/** Rounds each corner of the polyline, from the middle of one leg to the middle of the next. */
function curve(points) {
  const at = ({ x, y }) => `${x},${y}`;
  const middle = (a, b) => at({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  const corners = points.slice(1, -1).map((corner, i) =>
    `L${middle(points[i], corner)} Q${at(corner)} ${middle(corner, points[i + 2])}`);
  return `M${at(points[0])} ${corners.join(' ')} L${at(points.at(-1))}`;
}

function frame({ x, y, width, height }, rx) {
  return svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx });
}

function text({ x, y, lines }) {
  return lines.map((line, i) => svg('text', { x, y: y + (i - (lines.length - 1) / 2) * LINE }, line));
}
