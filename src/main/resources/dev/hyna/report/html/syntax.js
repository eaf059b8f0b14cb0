// Highlighting for programs, policies, Java and JSON, as CodeMirror modes.

const NAME = /[\p{L}_$][\p{L}\p{N}\p{M}_$]*/u;

function defineMode(mode, words) {
  const styles = new Map(
    Object.entries(words).flatMap(([style, list]) => list.split(/\s+/).map((word) => [word, style])));
  const name = new RegExp(`^@?${NAME.source}`, 'u');

  function token(stream, state) {
    if (state.comment || stream.match('/*')) {
      state.comment = !stream.match(/^.*?\*\//);
      if (state.comment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return 'string';
    if (stream.match(/^(?:0x[\da-f]+|\d+)/i)) return 'number';
    if (stream.match(name)) return styles.get(stream.current()) ?? null;
    const symbol = stream.next();
    if (symbol === '{') state.depth++;
    if (symbol === '}') state.depth = Math.max(0, state.depth - 1);
    return '∀∃‖'.includes(symbol) ? 'keyword' : null;
  }

  CodeMirror.defineMode(mode, (config) => ({
    startState: () => ({ comment: false, depth: 0 }),
    token,
    indent: (state, after) => (state.depth - (after.startsWith('}') ? 1 : 0)) * config.indentUnit,
    electricChars: '}',
    lineComment: '//',
  }));
}

defineMode('hyn', {
  secret: 'secret high declassify endorse',
  public: 'public input low',
  keyword: `var const enum mutex channel action proc ref skip read output emit if else while do break
    parallel lock unlock atomic await assert policy actions deterministic node on forall exists
    where levels type record semaphore queue func import either or for continue return`,
  type: 'bool int byte u8 u16 u32 u64 i8 i16 i32 i64',
  builtin: `od od_strict od_joint noninterference independent done possibilistic probabilistic
    min max abs len random flip acquire release wait signal send receive`,
  number: 'true false',
});

defineMode('java', {
  secret: '@Secret declassify',
  public: '@Public',
  keyword: `package import class interface enum record public private protected static final volatile
    synchronized void new return if else switch case default for while do break continue try catch
    finally throw throws assert this var`,
  type: 'boolean byte short char int long',
  builtin: '@Range @Policy',
  number: 'true false null',
});

defineMode('json', { number: 'true false null' });

export function modeOf(fileName) {
  return { hyn: 'hyn', hna: 'hyn', java: 'java', json: 'json' }[fileName.split('.').pop()] ?? 'null';
}
