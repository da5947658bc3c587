import type { Language } from "./language.ts";
import { wrap } from "./literals.ts";

export const matlab: Language = {
  series: ({ name, a, b, coefficients, summary, unit, toY, isPiece }) => `function y = ${name}(x)
% ${summary}
% x may be an array.${isPiece ? "" : " Save this as approximation.m."}
    a = ${a};
    b = ${b};
    coefficients = [ ...
${wrap(coefficients, 8, " ...")}];
    x = double(x);
    if any(x(:) < a | x(:) > b)
        error('approximation:domain', 'x is outside the domain [${a}, ${b}]');
    end
    t = ${unit("log")};
    u = 0;
    v = 0;
    for k = numel(coefficients):-1:2
        next = coefficients(k) + 2 * t .* u - v;
        v = u;
        u = next;
    end
    y = ${toY("coefficients(1) + t .* u - v", "exp", "1 ./ (1 + exp(-(coefficients(1) + t .* u - v)))")};
end
`,

  pieces: ({ a, b, breaks, names, sources, summary }) => `function y = approximation(x)
% ${summary}
% x may be an array. Save this as approximation.m.
    breaks = [ ...
${wrap(breaks, 8, " ...")}];
    pieces = { ...
${wrap(
  names.map((name) => `@${name}`),
  8,
  " ...",
)}};
    x = double(x);
    if any(x(:) < ${a} | x(:) > ${b})
        error('approximation:domain', 'x is outside the domain [${a}, ${b}]');
    end
    index = 1 + sum(x(:) >= breaks, 2);
    y = x;
    for k = 1:numel(pieces)
        y(index == k) = pieces{k}(x(index == k));
    end
end

${sources.join("\n")}`,
};
