import { expect, test } from "vitest";
import { FieldNames } from "../../examples/wsp/containers.ts";
import { Segmenter } from "../../examples/wsp/segmenter.ts";
import { output, project } from "../support/project.ts";
import { needing } from "../support/tools.ts";
import { runExample } from "./run-example.ts";

const text = (value) => Buffer.from(`${value}\0`).toString("hex");

function fieldsOf(hex) {
  const segmenter = new Segmenter(Buffer.from(hex, "hex"));
  const fields = [];
  for (let field = segmenter.next(); field; field = segmenter.next())
    fields.push({ ...field, end: segmenter.offset });
  return fields;
}

const REQUEST_START = "0140012f";
const HEADERS_START = 28 + REQUEST_START.length / 2;

/** A capture file with one UDP datagram to the WSP port for each set of headers. */
function capture(headerSets) {
  const packets = headerSets.map((hex) => {
    const packet = Buffer.from(
      `4500000000000000401100007f0000017f000001c00023f000000000${REQUEST_START}${hex}`,
      "hex",
    );
    packet.writeUInt16BE(packet.length, 2);
    packet.writeUInt16BE(packet.length - 20, 24);
    return [Buffer.from(Uint32Array.of(0, 0, packet.length, packet.length).buffer), packet];
  });
  return Buffer.concat([
    Buffer.from(Uint32Array.of(0xa1b2c3d4, 0x00040002, 0, 0, 65535, 101).buffer),
    ...packets.flat(),
  ]);
}

/** For each set of headers: where tshark finds each name, and the lines that it shows. */
function decodedByTshark(headerSets) {
  const { path } = project({ "wsp.pcap": capture(headerSets) });
  return output("tshark", ["-n", "-r", path("wsp.pcap"), "-T", "pdml"])
    .split("<packet>")
    .slice(1)
    .map((packet) => ({
      names: Array.from(
        packet.matchAll(/Header name: ([\w-]+).*? pos="(\d+)"/g),
        ([, name, position]) => [name, position - HEADERS_START],
      ),
      lines: Array.from(
        packet.matchAll(/name="wsp\.header(?:_text_value|\.(?!name_)\w+)" showname="([^"]*)"/g),
        ([, line]) => line,
      ),
    }));
}

needing("tshark")("as in tshark", () => {
  test("every well-known code has its name", () => {
    const codes = output("tshark", ["-G", "values"]).matchAll(
      /^V\twsp\.header\.name_value\t(\w+)\t(?!x-up-)([\w-]+)/gm,
    );
    expect([...FieldNames].map(([code, name]) => [code, name.toLowerCase()])).toEqual(
      [...codes].map(([, code, name]) => [Number(code), name.toLowerCase()]),
    );
  });

  test("fields have the same bounds, names, text and integers", () => {
    const plain = [
      "8d020400",
      "8585",
      "9e0401000000",
      `a9${text("Nokia 7110")}`,
      `96${text("example.com")}`,
      text("X-Custom") + text("yes"),
      `a4${text("http://a/")}`,
    ];
    const structured = [
      "91039481ea",
      `8f10${"ab".repeat(16)}`,
      `911f8104${text("a/".padEnd(131, "b"))}`,
      "8094",
      "92043fc6b2c0",
    ];
    const sets = [plain.join(""), [...structured, ...plain].join("")];
    const decoded = decodedByTshark(sets);
    expect(fieldsOf(sets[0]).map(({ name, value }) => `${name}: ${value}`)).toEqual(
      decoded[0].lines.map((line) => line.replace(/ seconds$/, "")),
    );
    const fields = fieldsOf(sets[1]);
    expect(fields.map(({ name, offset }) => [name, offset])).toEqual(decoded[1].names);
    expect(fields.map(({ end }) => end)).toEqual([
      ...decoded[1].names.slice(1).map(([, offset]) => offset),
      sets[1].length / 2,
    ]);
    expect(Number(fields[4].value) * 1000).toBe(
      Date.parse(decoded[1].lines[4].replace(/^Date: |\.0+/g, "")),
    );
  });
});

test("a page shift changes what a code means", () => {
  expect(fieldsOf("0285817f018581cb80").map(({ name }) => name)).toEqual([
    "Page-2-0x05",
    "Age",
    "0x4b",
  ]);
});

test.each([
  ["8d", "offset 1: a field has no value"],
  ["8d0304", "offset 1: a value of 3 bytes runs past the end"],
  ["a94e6f", "offset 1: text has no closing zero"],
  ["911f81", "offset 3: a length is cut short"],
  ["911f8181818181", "offset 2: a length takes more than five bytes"],
  ["858100", "offset 2: a field has no name"],
  ["7f", "offset 1: a page shift has no page"],
])("%s is corrupt at %s", (hex, message) => {
  expect(() => fieldsOf(hex)).toThrow(message);
});

test("the program prints what was whole, and then fails", () => {
  expect(runExample("wsp", ["85 81 8d"])).toEqual({
    status: 1,
    stdout: "Age: 1\n",
    stderr: "corrupt at offset 3: a field has no value\n",
  });
  expect(runExample("wsp", ["8g"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/hex digits/),
  });
});
