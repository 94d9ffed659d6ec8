// Stored by the first release. These must open for ever: never change them.
export const VERSION_1_FRAGMENT =
  "#v1=eJzNj8FqwzAQRH9l2FNCheOUnuS6ORSSm34gykG1l1akWRlpnRRC_r3YvvYDepxhhpl3pyvnEpOQ3RqScGGy1KVRlHNVzmRI-UfJ0maD98ku0ARnEKTHR-jOk6wrL12SooiicGjx3HiJoq91Vbk3SOPFy-cYchBlRmYdsxSLA_YQtC3qOTHk1HEpyxBn3L0At6_4zVhpHnk9hbG75TCU1dxza-xQw0LwhG3j5eGFDF1Sv3CkgXPQeGUyND8MooXs8UiODL3Q6WSocJek_1eIC9sfaI9fXqWIBg";

export const VERSION_1_STORAGE = {
  "skc.open": "skc.sketch.1790000000000-abc123",
  "skc.sketch.1790000000000-abc123":
    '{"version":1,"name":"counter.sk","text":"// Counts to N, and back to 0.\\nconst int N = 2;\\nint<0..N> n;\\n\\nguarantee returns: G F n == 0;\\n\\nprocess Counter {\\n  while (true) n = ?wraps(n == N) ? 0 : n + 1;\\n}\\n","mode":"cooperative","constants":[["N","4"]],"second":"// Counts to N, and back to 0.\\nconst int N = 2;\\nint<0..N> n;\\n\\nguarantee returns: G F n == 0;\\n\\nprocess Counter {\\n  while (true) n = n == N ? 0 : n + 1;\\n}\\n"}',
};

const text = `// Counts to N, and back to 0.
const int N = 2;
int<0..N> n;

guarantee returns: G F n == 0;

process Counter {
  while (true) n = ?wraps(n == N) ? 0 : n + 1;
}
`;

export const VERSION_1_SKETCH = {
  name: "counter.sk",
  text,
  mode: "cooperative",
  constants: new Map([["N", "4"]]),
  second: text.replace("?wraps(n == N)", "n == N"),
};
