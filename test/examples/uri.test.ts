import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { resolve } from "../../examples/uri/resolve.ts";
import { Uri } from "../../examples/uri/uri.ts";
import { runExample } from "./run-example.ts";

const BASE = "http://a/b/c/d;p?q";

/** RFC 3986 §5.4, as each target with the references that lead to it. */
const TARGETS = {
  "g:h": ["g:h"],
  "http:g": ["http:g"],
  "http://g": ["//g"],
  "http://a/": ["../..", "../../"],
  "http://a/g": ["/g", "../../g", "../../../g", "../../../../g", "/./g", "/../g"],
  "http://a/b/": ["..", "../"],
  "http://a/b/g": ["../g", "./../g"],
  "http://a/b/c/": [".", "./"],
  "http://a/b/c/g": ["g", "./g"],
  "http://a/b/c/g/": ["g/", "./g/."],
  "http://a/b/c/g/h": ["g/./h"],
  "http://a/b/c/h": ["g/../h"],
  "http://a/b/c/y": ["g;x=1/../y"],
  "http://a/b/c/g;x=1/y": ["g;x=1/./y"],
  "http://a/b/c/d;p?y": ["?y"],
  [BASE]: [""],
  [`${BASE}#s`]: ["#s"],
  ...Object.fromEntries(
    [
      "g?y",
      "g#s",
      "g?y#s",
      ";x",
      "g;x",
      "g;x?y#s",
      "g.",
      ".g",
      "g..",
      "..g",
      "g?y/./x",
      "g?y/../x",
      "g#s/./x",
      "g#s/../x",
    ].map((plain) => [`http://a/b/c/${plain}`, [plain]]),
  ),
};

test.each(Object.entries(TARGETS))("%s is what RFC 3986 resolves %j to", (target, references) => {
  for (const reference of references)
    expect(String(resolve(new Uri(BASE), new Uri(reference)))).toBe(target);
});

test("the program prints each target once, and reports a bad line", () => {
  const { status, stdout, stderr } = runExample(
    "uri",
    [BASE],
    ["a b", ...Object.values(TARGETS).flat(), "HTTP://A:80/%67"].join("\r\n"),
  );
  expect([status, stderr]).toEqual([1, 'line 1: "a b" is no valid path\n']);
  expect(stdout.trimEnd().split("\n")).toEqual(Object.keys(TARGETS));
});

test.each([[[]], [["/no/scheme"]], [["http://a:b/"]], [["http://[::1]x/"]]])(
  "the arguments %j are refused",
  (args) => {
    expect(runExample("uri", args)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^[^\n]+\n$/),
    });
  },
);

test("an absent part differs from an empty one, and the host takes userinfo and port with it", () => {
  const uri = new Uri("x://me@[::1]:8//p?");
  expect(["userinfo", "host", "query", "fragment"].map((part) => uri.extract(part))).toEqual([
    "me",
    "[::1]",
    "",
    null,
  ]);
  expect(String(uri.remove("host").remove("query").set("fragment", ""))).toBe("x:/.//p#");
  expect(() => uri.set("port", "1")).toThrow(/needs a host/);
  expect(() => uri.set("path", "a?b")).toThrow(/no valid path/);
});

test("a file path comes back from its URI", () => {
  const path = "/tmp/a b/[100%]|é#?.txt";
  expect(fileURLToPath(String(Uri.fromFilePath(path)))).toBe(path);
});

test("a cursor walks either way, with peek, step back and remainder", () => {
  const uri = new Uri("/a/b/c?x=1&y=2&z");
  const [path, query] = [uri.segments("path"), uri.segments("query", "backward")];
  expect([
    path.stepBack(),
    path.next(),
    path.peek(),
    path.remainder(),
    path.stepBack(),
    path.remainder(),
  ]).toEqual([false, "a", "b", "b/c", true, "a/b/c"]);
  expect([query.next(), query.remainder(), query.next(), query.next(), query.next()]).toEqual([
    "z",
    "x=1&y=2",
    "y=2",
    "x=1",
    undefined,
  ]);
});
