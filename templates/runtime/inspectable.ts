import { type Code, code } from "../code/code.ts";
import { setup } from "../code/declarations.ts";

/** The hook is in a base class because its computed name would keep a container in every bundle. */
const inspectable = (
  hint: string,
  item: Code,
  size: Code,
  shown: Code,
  brackets: readonly [Code, Code],
): Code =>
  setup(
    hint,
    (name) => code`
    /** Makes \`console.log\` show the contents. */
    const ${name}: new () => object = /* @__PURE__ */ (() => class {
      [Symbol.for("nodejs.util.inspect.custom")](
        this: Iterable<${item}> & { ${size}: number; [Symbol.toStringTag]: string },
        depth: number | null,
        options: { maxArrayLength: number | null },
        inspect: (value: unknown, options: object) => string,
      ): string {
        const deeper = (depth ?? Infinity) - 1;
        const show = (value: unknown): string => inspect(value, { ...options, depth: deeper });
        const items: string[] = [];
        for (const item of this) {
          if (deeper < -1 || items.length === options.maxArrayLength) {
            items.push(\`... \${this.${size} - items.length} more\`);
            break;
          }
          items.push(${shown});
        }
        const gap = String(items).length > 60 ? "\n" : " ";
        const body = (gap + items.join(\`,\${gap}\`)).replaceAll("\n", "\n  ") + gap;
        return \`\${this[Symbol.toStringTag]}(\${this.${size}}) ${brackets[0]}\${body.trim() && body}${brackets[1]}\`;
      }
    })();`,
  );

const BRACES = [code`{`, code`}`] as const;

export const InspectableSet = inspectable(
  "InspectableSet",
  code`unknown`,
  code`size`,
  code`show(item)`,
  BRACES,
);

export const InspectableMap = inspectable(
  "InspectableMap",
  code`[unknown, unknown]`,
  code`size`,
  code`\`\${show(item[0])} => \${show(item[1])}\``,
  BRACES,
);

export const InspectableArray = inspectable(
  "InspectableArray",
  code`unknown`,
  code`length`,
  code`show(item)`,
  [code`[`, code`]`],
);
