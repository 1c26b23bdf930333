import fc from 'fast-check';

const troublemakers = [...'=,;.-+e"\'#/ \t\n\r09', '\0', '−', 'NaN', '1e400', '__proto__', ''];

/** `text` with a few characters replaced, inserted or cut out. */
export function mutationsOf(text: string): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom(...troublemakers));
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce((s, [at, cut, put]) => s.slice(0, at) + put + s.slice(at + cut), text),
    );
}
