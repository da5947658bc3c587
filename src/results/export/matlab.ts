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

  surface: ({ variables, degrees, coefficients, indices, summary, toY }) =>
    `function y = approximation(${variables.map(({ argument }) => argument).join(", ")})
% ${summary}
% The arguments may be arrays of compatible sizes. Save this as approximation.m.
    coefficients = [ ...
${wrap(coefficients, 8, " ...")}];
    indices = reshape([ ...
${wrap(
  indices.map((index) => index.join(", ")),
  8,
  " ...",
)}], ${degrees.length}, []);
${variables
  .map(
    ({ argument, a, b, complaint, unit }, j) => `    ${argument} = double(${argument});
    if any(${argument}(:) < ${a} | ${argument}(:) > ${b})
        error('approximation:domain', '${complaint}');
    end
    t{${j + 1}} = ${unit("log")};`,
  )
  .join("\n")}
    T = cell(size(t));
    for j = 1:numel(t)
        T{j} = {ones(size(t{j})), t{j}};
        for k = 2:max(indices(j, :))
            T{j}{k + 1} = 2 * t{j} .* T{j}{k} - T{j}{k - 1};
        end
    end
    p = 0;
    for i = 1:numel(coefficients)
        term = coefficients(i);
        for j = 1:numel(t)
            term = term .* T{j}{indices(j, i) + 1};
        end
        p = p + term;
    end
    y = ${toY("p", "exp", "1 ./ (1 + exp(-p))")};
end
`,
};
