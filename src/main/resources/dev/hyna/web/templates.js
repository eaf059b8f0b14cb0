// What a new file of each kind starts as. Each leaks.

export const TEMPLATES = {
  Program: {
    name: 'program.hyn',
    policy: null,
    text: `secret h : 0..3;
public l : 0..3;

l := h;
`,
  },
  'Java program': {
    name: 'Main.java',
    policy: null,
    text: `import dev.hyna.labels.*;

class Main {
  @Secret static boolean h;
  @Public static boolean l;

  public static void main(String[] args) {
    l = h;
  }
}
`,
  },
  'Kripke structure': {
    name: 'structure.json',
    policy: null,
    text: `{
  "version": 1,
  "variables": {
    "h": {"type": "0..1", "level": "secret"},
    "l": {"type": "0..1", "level": "public"}
  },
  "worlds": {
    "w0": {"initial": true, "values": {"h": 0, "l": 0}},
    "w1": {"values": {"h": 0, "l": 1}},
    "w2": {"initial": true, "values": {"h": 1, "l": 0}}
  },
  "edges": [
    {"from": "w0", "to": "w1"}
  ]
}
`,
  },
};
