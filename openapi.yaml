# Generated from the routes' zod schemas by `npm run openapi`.
openapi: 3.1.0
info:
  title: HeteroCheb
  description: Chebyshev approximation of noisy functions, with an error bound.
  version: 0.3.0
components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Needed where API_KEYS is set.
  schemas:
    Problem:
      type: object
      properties:
        title:
          type: string
        status:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        code:
          type: string
          enum:
            - invalid-request
            - unauthorized
            - oracle-forbidden
            - origin-forbidden
            - not-found
            - conflict
            - too-large
            - oracle-undefined
            - rate-limited
            - internal
            - oracle-failed
            - busy
            - oracle-timeout
            - storage-failed
        detail:
          type: string
          description: The cause and the remedy.
        errors:
          type: array
          items:
            type: object
            properties:
              pointer:
                type: string
                description: A JSON Pointer to the field.
              detail:
                type: string
            required:
              - pointer
              - detail
            additionalProperties: false
        instance:
          description: The job that holds the samples taken so far.
          type: string
      required:
        - title
        - status
        - code
        - detail
      additionalProperties: false
      description: A problem document (RFC 9457).
    JobSummary:
      type: object
      properties:
        id:
          type: string
        status:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
        progress:
          type: object
          properties:
            samplesUsed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            budget:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
          required:
            - samplesUsed
            - budget
          additionalProperties: false
        retrying:
          description: "While an HTTP oracle is being tried again: the attempts that have failed since its last answer, and how
            the latest did."
          type: object
          properties:
            failures:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            outcome:
              type: string
              enum:
                - timeout
                - connection-error
                - error-status
                - bad-reply
          required:
            - failures
            - outcome
          additionalProperties: false
        label:
          description: As requested.
          type: string
        createdAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
        endedAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
        resumedFrom:
          description: The job whose samples this one started from.
          type: string
        resumedAs:
          description: The latest job that was resumed from this one. It gets any late tell too.
          type: string
        round:
          description: The round of ask and tell that the job waits on.
          type: object
          properties:
            number:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: From 1, and counted on in a resumed job.
            samples:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            told:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
          required:
            - number
            - samples
            - told
          additionalProperties: false
        request:
          type: object
          properties: {}
          additionalProperties: {}
          description: As it runs, without the oracle's `headers` or the credentials in its URL.
        error:
          $ref: "#/components/schemas/Problem"
      required:
        - id
        - status
        - progress
        - createdAt
        - request
      additionalProperties: false
    Job:
      type: object
      properties:
        id:
          type: string
        status:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
        progress:
          type: object
          properties:
            samplesUsed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            budget:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
          required:
            - samplesUsed
            - budget
          additionalProperties: false
        retrying:
          description: "While an HTTP oracle is being tried again: the attempts that have failed since its last answer, and how
            the latest did."
          type: object
          properties:
            failures:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            outcome:
              type: string
              enum:
                - timeout
                - connection-error
                - error-status
                - bad-reply
          required:
            - failures
            - outcome
          additionalProperties: false
        label:
          description: As requested.
          type: string
        createdAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
        endedAt:
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z))$
        resumedFrom:
          description: The job whose samples this one started from.
          type: string
        resumedAs:
          description: The latest job that was resumed from this one. It gets any late tell too.
          type: string
        round:
          description: The round of ask and tell that the job waits on.
          type: object
          properties:
            number:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: From 1, and counted on in a resumed job.
            samples:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            told:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
          required:
            - number
            - samples
            - told
          additionalProperties: false
        request:
          type: object
          properties: {}
          additionalProperties: {}
          description: As it runs, without the oracle's `headers` or the credentials in its URL.
        error:
          $ref: "#/components/schemas/Problem"
        result:
          anyOf:
            - type: object
              properties:
                coefficients:
                  type: array
                  items:
                    type: number
                  description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                domain:
                  type: array
                  prefixItems:
                    - type: number
                    - type: number
                  items: false
                  minItems: 2
                  maxItems: 2
                  description: The interval [a, b].
                degree:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                variables:
                  description: As requested, in place of `domain`; there is then no `degree`.
                  minItems: 1
                  maxItems: 20
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b], with a < b.
                      scale:
                        description: With `log`, t is the image of its logarithm in [ln a, ln b].
                        type: string
                        enum:
                          - linear
                          - log
                      step:
                        description: It is sampled only at a + k·step, such as whole numbers.
                        type: number
                        exclusiveMinimum: 0
                      choices:
                        minItems: 2
                        maxItems: 20
                        type: array
                        items:
                          type: string
                          minLength: 1
                          maxLength: 200
                        description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                    required:
                      - name
                    additionalProperties: false
                indices:
                  description: "With `variables`: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ), with only the terms that matter."
                  type: array
                  items:
                    type: array
                    items:
                      type: integer
                      minimum: -9007199254740991
                      maximum: 9007199254740991
                pieces:
                  description: "With `split`, in place of `coefficients` and `degree`: in rising x, with no gaps."
                  type: array
                  items:
                    type: object
                    properties:
                      coefficients:
                        type: array
                        items:
                          type: number
                        description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b].
                      degree:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                    required:
                      - coefficients
                      - domain
                      - degree
                    additionalProperties: false
                breaks:
                  description: Between the pieces. An x on one belongs to the right. `errorBound` holds outside the jumps' intervals.
                  type: array
                  items:
                    type: object
                    properties:
                      x:
                        type: number
                      kind:
                        type: string
                        enum:
                          - jump
                          - kink
                          - given
                          - detail
                      interval:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                    required:
                      - x
                      - kind
                      - interval
                    additionalProperties: false
                xScale:
                  description: As requested. With `log`, t is the image of ln x in [ln a, ln b].
                  type: string
                  enum:
                    - linear
                    - log
                yScale:
                  description: As requested. p and `errorBound` are on this scale.
                  type: string
                  enum:
                    - linear
                    - log
                    - logit
                where:
                  description: As requested. The result says nothing of f where this is false.
                  type: string
                goal:
                  description: As requested.
                  oneOf:
                    - type: object
                      properties:
                        type:
                          type: string
                          const: crossing
                        level:
                          type: number
                          description: The value of f whose crossings are wanted.
                        tolerance:
                          description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                          anyOf:
                            - type: number
                              exclusiveMinimum: 0
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: number
                                exclusiveMinimum: 0
                        output:
                          description: Which of the `outputs` it is for; the first by default.
                          type: string
                      required:
                        - type
                        - level
                      additionalProperties: false
                    - type: object
                      properties:
                        type:
                          type: string
                          enum:
                            - minimum
                            - maximum
                        tolerance:
                          description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                          anyOf:
                            - type: number
                              exclusiveMinimum: 0
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: number
                                exclusiveMinimum: 0
                        output:
                          description: Which of the `outputs` it is for; the first by default.
                          type: string
                        constraints:
                          description: The optimum is sought among the x at which the means of these outputs are within their limits.
                          maxItems: 16
                          type: array
                          items:
                            type: object
                            properties:
                              output:
                                type: string
                              min:
                                type: number
                              max:
                                type: number
                            required:
                              - output
                            additionalProperties: false
                      required:
                        - type
                      additionalProperties: false
                found:
                  type: array
                  items:
                    type: object
                    properties:
                      x:
                        anyOf:
                          - type: number
                          - type: array
                            items:
                              type:
                                - number
                                - string
                      interval:
                        anyOf:
                          - type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                          - type: array
                            items:
                              anyOf:
                                - type: array
                                  prefixItems:
                                    - type: number
                                    - type: number
                                  items: false
                                  minItems: 2
                                  maxItems: 2
                                - minItems: 1
                                  maxItems: 20
                                  type: array
                                  items:
                                    type: string
                        description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                      y:
                        type: number
                        description: f at x, in the user's own y, and corrected for the winner's curse.
                      yInterval:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                      certain:
                        description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                          `constraints`: whether x meets them with the stated confidence."
                        type: boolean
                      outputs:
                        description: "With `constraints`: each of their outputs at x."
                        type: object
                        propertyNames:
                          type: string
                        additionalProperties:
                          type: object
                          properties:
                            y:
                              type: number
                            yInterval:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                          required:
                            - y
                            - yInterval
                          additionalProperties: false
                    required:
                      - x
                      - interval
                      - y
                      - yInterval
                    additionalProperties: false
                  description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                    intervals together hold the truth with the stated confidence."
                errorBound:
                  type: number
                  description: max |p − f| over the domain is at most this, with the stated confidence.
                confidence:
                  type: number
                samplesUsed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: Samples in answered oracle calls.
                band:
                  description: Holds f at all x at once, with the stated confidence (`adaptive`, one variable).
                  type: object
                  properties:
                    x:
                      type: array
                      items:
                        type: number
                    lower:
                      type: array
                      items:
                        type: number
                    upper:
                      type: array
                      items:
                        type: number
                  required:
                    - x
                    - lower
                    - upper
                  additionalProperties: false
                nodes:
                  description: What was sampled, in rising x. Left out above 20000 nodes.
                  type: object
                  properties:
                    x:
                      anyOf:
                        - type: array
                          items:
                            type: number
                        - type: array
                          items:
                            type: array
                            items:
                              type:
                                - number
                                - string
                    count:
                      type: array
                      items:
                        type: number
                    mean:
                      type: array
                      items:
                        type: number
                    sigma:
                      type: array
                      items:
                        type: number
                      description: The noise of one sample.
                  required:
                    - x
                    - count
                    - mean
                    - sigma
                  additionalProperties: false
                method:
                  type: string
                  enum:
                    - adaptive
                    - hetero-chebtrunc
                    - known-sigma
                    - noisy-chebtrunc
                    - equal-repeats
                  description: The method that ran.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The seed that repeats this run.
                stoppedBy:
                  type: string
                  enum:
                    - budget
                    - tolerance
                    - resolved
                  description: "`resolved` means that no noise was left to average."
                warnings:
                  type: array
                  items:
                    type: object
                    properties:
                      code:
                        type: string
                        enum:
                          - unresolved
                          - missing-values
                          - no-variation
                          - drift
                          - tolerance-not-reached
                          - sparse-data
                          - outliers
                          - correlated-noise
                          - several-blocks
                          - wide-domain
                          - wide-range
                          - possible-crossing
                          - negative-base
                          - outside-region
                          - changed-oracle
                          - other-settings
                          - infeasible
                      message:
                        type: string
                        description: Says what to do.
                    required:
                      - code
                      - message
                    additionalProperties: false
                validation:
                  description: From leaving out each node in turn. In several variables, and for few samples in one.
                  type: object
                  properties:
                    rmsError:
                      type: number
                      description: Of `predicted` against the nodes' means, so it includes their noise.
                    q2:
                      type: number
                      description: The share of the variance of those means that `predicted` explains.
                    predicted:
                      description: In the order of `nodes`.
                      type: array
                      items:
                        type: number
                  required:
                    - rmsError
                    - q2
                  additionalProperties: false
                uncertainty:
                  type: object
                  properties:
                    indices:
                      type: array
                      items:
                        type: array
                        items:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                      description: For each term, its degree in each variable.
                    rows:
                      type: array
                      items:
                        type: array
                        items:
                          type: number
                      description: Each holds the coefficients of a series eᵣ in those terms.
                    rest:
                      type: number
                      minimum: 0
                  required:
                    - indices
                    - rows
                    - rest
                  additionalProperties: false
                  description: At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.
                trueError:
                  description: "Synthetic oracles only: max |p − f|."
                  type: number
                id:
                  description: The job, where the run was stored.
                  type: string
              required:
                - errorBound
                - confidence
                - samplesUsed
                - method
                - seed
                - stoppedBy
                - warnings
              additionalProperties: false
            - type: object
              properties:
                samplesUsed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: Samples in answered oracle calls.
                confidence:
                  type: number
                method:
                  type: string
                  enum:
                    - adaptive
                    - hetero-chebtrunc
                    - known-sigma
                    - noisy-chebtrunc
                    - equal-repeats
                  description: The method that ran.
                seed:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                  description: The seed that repeats this run.
                stoppedBy:
                  type: string
                  enum:
                    - budget
                    - tolerance
                    - resolved
                  description: "`resolved` means that no noise was left to average."
                warnings:
                  type: array
                  items:
                    type: object
                    properties:
                      code:
                        type: string
                        enum:
                          - unresolved
                          - missing-values
                          - no-variation
                          - drift
                          - tolerance-not-reached
                          - sparse-data
                          - outliers
                          - correlated-noise
                          - several-blocks
                          - wide-domain
                          - wide-range
                          - possible-crossing
                          - negative-base
                          - outside-region
                          - changed-oracle
                          - other-settings
                          - infeasible
                      message:
                        type: string
                        description: Says what to do.
                    required:
                      - code
                      - message
                    additionalProperties: false
                goal:
                  description: As requested.
                  oneOf:
                    - type: object
                      properties:
                        type:
                          type: string
                          const: crossing
                        level:
                          type: number
                          description: The value of f whose crossings are wanted.
                        tolerance:
                          description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                          anyOf:
                            - type: number
                              exclusiveMinimum: 0
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: number
                                exclusiveMinimum: 0
                        output:
                          description: Which of the `outputs` it is for; the first by default.
                          type: string
                      required:
                        - type
                        - level
                      additionalProperties: false
                    - type: object
                      properties:
                        type:
                          type: string
                          enum:
                            - minimum
                            - maximum
                        tolerance:
                          description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                          anyOf:
                            - type: number
                              exclusiveMinimum: 0
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: number
                                exclusiveMinimum: 0
                        output:
                          description: Which of the `outputs` it is for; the first by default.
                          type: string
                        constraints:
                          description: The optimum is sought among the x at which the means of these outputs are within their limits.
                          maxItems: 16
                          type: array
                          items:
                            type: object
                            properties:
                              output:
                                type: string
                              min:
                                type: number
                              max:
                                type: number
                            required:
                              - output
                            additionalProperties: false
                      required:
                        - type
                      additionalProperties: false
                found:
                  type: array
                  items:
                    type: object
                    properties:
                      x:
                        anyOf:
                          - type: number
                          - type: array
                            items:
                              type:
                                - number
                                - string
                      interval:
                        anyOf:
                          - type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                          - type: array
                            items:
                              anyOf:
                                - type: array
                                  prefixItems:
                                    - type: number
                                    - type: number
                                  items: false
                                  minItems: 2
                                  maxItems: 2
                                - minItems: 1
                                  maxItems: 20
                                  type: array
                                  items:
                                    type: string
                        description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                      y:
                        type: number
                        description: f at x, in the user's own y, and corrected for the winner's curse.
                      yInterval:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                      certain:
                        description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                          `constraints`: whether x meets them with the stated confidence."
                        type: boolean
                      outputs:
                        description: "With `constraints`: each of their outputs at x."
                        type: object
                        propertyNames:
                          type: string
                        additionalProperties:
                          type: object
                          properties:
                            y:
                              type: number
                            yInterval:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                          required:
                            - y
                            - yInterval
                          additionalProperties: false
                    required:
                      - x
                      - interval
                      - y
                      - yInterval
                    additionalProperties: false
                  description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                    intervals together hold the truth with the stated confidence."
                id:
                  description: The job, where the run was stored.
                  type: string
                outputs:
                  type: object
                  propertyNames:
                    type: string
                  additionalProperties:
                    type: object
                    properties:
                      coefficients:
                        type: array
                        items:
                          type: number
                        description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b].
                      degree:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      variables:
                        description: As requested, in place of `domain`; there is then no `degree`.
                        minItems: 1
                        maxItems: 20
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                              maxLength: 63
                              pattern: ^[A-Za-z]\w*$
                            domain:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                              description: The interval [a, b], with a < b.
                            scale:
                              description: With `log`, t is the image of its logarithm in [ln a, ln b].
                              type: string
                              enum:
                                - linear
                                - log
                            step:
                              description: It is sampled only at a + k·step, such as whole numbers.
                              type: number
                              exclusiveMinimum: 0
                            choices:
                              minItems: 2
                              maxItems: 20
                              type: array
                              items:
                                type: string
                                minLength: 1
                                maxLength: 200
                              description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                          required:
                            - name
                          additionalProperties: false
                      indices:
                        description: "With `variables`: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ), with only the terms that matter."
                        type: array
                        items:
                          type: array
                          items:
                            type: integer
                            minimum: -9007199254740991
                            maximum: 9007199254740991
                      pieces:
                        description: "With `split`, in place of `coefficients` and `degree`: in rising x, with no gaps."
                        type: array
                        items:
                          type: object
                          properties:
                            coefficients:
                              type: array
                              items:
                                type: number
                              description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                            domain:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                              description: The interval [a, b].
                            degree:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                          required:
                            - coefficients
                            - domain
                            - degree
                          additionalProperties: false
                      breaks:
                        description: Between the pieces. An x on one belongs to the right. `errorBound` holds outside the jumps' intervals.
                        type: array
                        items:
                          type: object
                          properties:
                            x:
                              type: number
                            kind:
                              type: string
                              enum:
                                - jump
                                - kink
                                - given
                                - detail
                            interval:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                          required:
                            - x
                            - kind
                            - interval
                          additionalProperties: false
                      xScale:
                        description: As requested. With `log`, t is the image of ln x in [ln a, ln b].
                        type: string
                        enum:
                          - linear
                          - log
                      yScale:
                        description: As requested. p and `errorBound` are on this scale.
                        type: string
                        enum:
                          - linear
                          - log
                          - logit
                      where:
                        description: As requested. The result says nothing of f where this is false.
                        type: string
                      goal:
                        description: As requested.
                        oneOf:
                          - type: object
                            properties:
                              type:
                                type: string
                                const: crossing
                              level:
                                type: number
                                description: The value of f whose crossings are wanted.
                              tolerance:
                                description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                anyOf:
                                  - type: number
                                    exclusiveMinimum: 0
                                  - minItems: 1
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: number
                                      exclusiveMinimum: 0
                              output:
                                description: Which of the `outputs` it is for; the first by default.
                                type: string
                            required:
                              - type
                              - level
                            additionalProperties: false
                          - type: object
                            properties:
                              type:
                                type: string
                                enum:
                                  - minimum
                                  - maximum
                              tolerance:
                                description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                anyOf:
                                  - type: number
                                    exclusiveMinimum: 0
                                  - minItems: 1
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: number
                                      exclusiveMinimum: 0
                              output:
                                description: Which of the `outputs` it is for; the first by default.
                                type: string
                              constraints:
                                description: The optimum is sought among the x at which the means of these outputs are within their limits.
                                maxItems: 16
                                type: array
                                items:
                                  type: object
                                  properties:
                                    output:
                                      type: string
                                    min:
                                      type: number
                                    max:
                                      type: number
                                  required:
                                    - output
                                  additionalProperties: false
                            required:
                              - type
                            additionalProperties: false
                      found:
                        type: array
                        items:
                          type: object
                          properties:
                            x:
                              anyOf:
                                - type: number
                                - type: array
                                  items:
                                    type:
                                      - number
                                      - string
                            interval:
                              anyOf:
                                - type: array
                                  prefixItems:
                                    - type: number
                                    - type: number
                                  items: false
                                  minItems: 2
                                  maxItems: 2
                                - type: array
                                  items:
                                    anyOf:
                                      - type: array
                                        prefixItems:
                                          - type: number
                                          - type: number
                                        items: false
                                        minItems: 2
                                        maxItems: 2
                                      - minItems: 1
                                        maxItems: 20
                                        type: array
                                        items:
                                          type: string
                              description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                            y:
                              type: number
                              description: f at x, in the user's own y, and corrected for the winner's curse.
                            yInterval:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            certain:
                              description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                                `constraints`: whether x meets them with the stated confidence."
                              type: boolean
                            outputs:
                              description: "With `constraints`: each of their outputs at x."
                              type: object
                              propertyNames:
                                type: string
                              additionalProperties:
                                type: object
                                properties:
                                  y:
                                    type: number
                                  yInterval:
                                    type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                required:
                                  - y
                                  - yInterval
                                additionalProperties: false
                          required:
                            - x
                            - interval
                            - y
                            - yInterval
                          additionalProperties: false
                        description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                          intervals together hold the truth with the stated confidence."
                      errorBound:
                        type: number
                        description: max |p − f| over the domain is at most this, with the stated confidence.
                      confidence:
                        type: number
                      samplesUsed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                        description: Samples in answered oracle calls.
                      band:
                        description: Holds f at all x at once, with the stated confidence (`adaptive`, one variable).
                        type: object
                        properties:
                          x:
                            type: array
                            items:
                              type: number
                          lower:
                            type: array
                            items:
                              type: number
                          upper:
                            type: array
                            items:
                              type: number
                        required:
                          - x
                          - lower
                          - upper
                        additionalProperties: false
                      nodes:
                        description: What was sampled, in rising x. Left out above 20000 nodes.
                        type: object
                        properties:
                          x:
                            anyOf:
                              - type: array
                                items:
                                  type: number
                              - type: array
                                items:
                                  type: array
                                  items:
                                    type:
                                      - number
                                      - string
                          count:
                            type: array
                            items:
                              type: number
                          mean:
                            type: array
                            items:
                              type: number
                          sigma:
                            type: array
                            items:
                              type: number
                            description: The noise of one sample.
                        required:
                          - x
                          - count
                          - mean
                          - sigma
                        additionalProperties: false
                      method:
                        type: string
                        enum:
                          - adaptive
                          - hetero-chebtrunc
                          - known-sigma
                          - noisy-chebtrunc
                          - equal-repeats
                        description: The method that ran.
                      seed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                        description: The seed that repeats this run.
                      stoppedBy:
                        type: string
                        enum:
                          - budget
                          - tolerance
                          - resolved
                        description: "`resolved` means that no noise was left to average."
                      warnings:
                        type: array
                        items:
                          type: object
                          properties:
                            code:
                              type: string
                              enum:
                                - unresolved
                                - missing-values
                                - no-variation
                                - drift
                                - tolerance-not-reached
                                - sparse-data
                                - outliers
                                - correlated-noise
                                - several-blocks
                                - wide-domain
                                - wide-range
                                - possible-crossing
                                - negative-base
                                - outside-region
                                - changed-oracle
                                - other-settings
                                - infeasible
                            message:
                              type: string
                              description: Says what to do.
                          required:
                            - code
                            - message
                          additionalProperties: false
                      validation:
                        description: From leaving out each node in turn. In several variables, and for few samples in one.
                        type: object
                        properties:
                          rmsError:
                            type: number
                            description: Of `predicted` against the nodes' means, so it includes their noise.
                          q2:
                            type: number
                            description: The share of the variance of those means that `predicted` explains.
                          predicted:
                            description: In the order of `nodes`.
                            type: array
                            items:
                              type: number
                        required:
                          - rmsError
                          - q2
                        additionalProperties: false
                      uncertainty:
                        type: object
                        properties:
                          indices:
                            type: array
                            items:
                              type: array
                              items:
                                type: integer
                                minimum: 0
                                maximum: 9007199254740991
                            description: For each term, its degree in each variable.
                          rows:
                            type: array
                            items:
                              type: array
                              items:
                                type: number
                            description: Each holds the coefficients of a series eᵣ in those terms.
                          rest:
                            type: number
                            minimum: 0
                        required:
                          - indices
                          - rows
                          - rest
                        additionalProperties: false
                        description: At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.
                      trueError:
                        description: "Synthetic oracles only: max |p − f|."
                        type: number
                      id:
                        description: The job, where the run was stored.
                        type: string
                    required:
                      - errorBound
                      - confidence
                      - samplesUsed
                      - method
                      - seed
                      - stoppedBy
                      - warnings
                    additionalProperties: false
                  description: An ordinary result for each, in the order requested.
              required:
                - samplesUsed
                - confidence
                - method
                - seed
                - stoppedBy
                - warnings
                - outputs
              additionalProperties: false
      required:
        - id
        - status
        - progress
        - createdAt
        - request
      additionalProperties: false
    Result:
      anyOf:
        - type: object
          properties:
            coefficients:
              type: array
              items:
                type: number
              description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
            domain:
              type: array
              prefixItems:
                - type: number
                - type: number
              items: false
              minItems: 2
              maxItems: 2
              description: The interval [a, b].
            degree:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            variables:
              description: As requested, in place of `domain`; there is then no `degree`.
              minItems: 1
              maxItems: 20
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                    maxLength: 63
                    pattern: ^[A-Za-z]\w*$
                  domain:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                    description: The interval [a, b], with a < b.
                  scale:
                    description: With `log`, t is the image of its logarithm in [ln a, ln b].
                    type: string
                    enum:
                      - linear
                      - log
                  step:
                    description: It is sampled only at a + k·step, such as whole numbers.
                    type: number
                    exclusiveMinimum: 0
                  choices:
                    minItems: 2
                    maxItems: 20
                    type: array
                    items:
                      type: string
                      minLength: 1
                      maxLength: 200
                    description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                required:
                  - name
                additionalProperties: false
            indices:
              description: "With `variables`: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ), with only the terms that matter."
              type: array
              items:
                type: array
                items:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
            pieces:
              description: "With `split`, in place of `coefficients` and `degree`: in rising x, with no gaps."
              type: array
              items:
                type: object
                properties:
                  coefficients:
                    type: array
                    items:
                      type: number
                    description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                  domain:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                    description: The interval [a, b].
                  degree:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - coefficients
                  - domain
                  - degree
                additionalProperties: false
            breaks:
              description: Between the pieces. An x on one belongs to the right. `errorBound` holds outside the jumps' intervals.
              type: array
              items:
                type: object
                properties:
                  x:
                    type: number
                  kind:
                    type: string
                    enum:
                      - jump
                      - kink
                      - given
                      - detail
                  interval:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                required:
                  - x
                  - kind
                  - interval
                additionalProperties: false
            xScale:
              description: As requested. With `log`, t is the image of ln x in [ln a, ln b].
              type: string
              enum:
                - linear
                - log
            yScale:
              description: As requested. p and `errorBound` are on this scale.
              type: string
              enum:
                - linear
                - log
                - logit
            where:
              description: As requested. The result says nothing of f where this is false.
              type: string
            goal:
              description: As requested.
              oneOf:
                - type: object
                  properties:
                    type:
                      type: string
                      const: crossing
                    level:
                      type: number
                      description: The value of f whose crossings are wanted.
                    tolerance:
                      description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                      anyOf:
                        - type: number
                          exclusiveMinimum: 0
                        - minItems: 1
                          maxItems: 20
                          type: array
                          items:
                            type: number
                            exclusiveMinimum: 0
                    output:
                      description: Which of the `outputs` it is for; the first by default.
                      type: string
                  required:
                    - type
                    - level
                  additionalProperties: false
                - type: object
                  properties:
                    type:
                      type: string
                      enum:
                        - minimum
                        - maximum
                    tolerance:
                      description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                      anyOf:
                        - type: number
                          exclusiveMinimum: 0
                        - minItems: 1
                          maxItems: 20
                          type: array
                          items:
                            type: number
                            exclusiveMinimum: 0
                    output:
                      description: Which of the `outputs` it is for; the first by default.
                      type: string
                    constraints:
                      description: The optimum is sought among the x at which the means of these outputs are within their limits.
                      maxItems: 16
                      type: array
                      items:
                        type: object
                        properties:
                          output:
                            type: string
                          min:
                            type: number
                          max:
                            type: number
                        required:
                          - output
                        additionalProperties: false
                  required:
                    - type
                  additionalProperties: false
            found:
              type: array
              items:
                type: object
                properties:
                  x:
                    anyOf:
                      - type: number
                      - type: array
                        items:
                          type:
                            - number
                            - string
                  interval:
                    anyOf:
                      - type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                      - type: array
                        items:
                          anyOf:
                            - type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: string
                    description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                  y:
                    type: number
                    description: f at x, in the user's own y, and corrected for the winner's curse.
                  yInterval:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                  certain:
                    description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                      `constraints`: whether x meets them with the stated confidence."
                    type: boolean
                  outputs:
                    description: "With `constraints`: each of their outputs at x."
                    type: object
                    propertyNames:
                      type: string
                    additionalProperties:
                      type: object
                      properties:
                        y:
                          type: number
                        yInterval:
                          type: array
                          prefixItems:
                            - type: number
                            - type: number
                          items: false
                          minItems: 2
                          maxItems: 2
                      required:
                        - y
                        - yInterval
                      additionalProperties: false
                required:
                  - x
                  - interval
                  - y
                  - yInterval
                additionalProperties: false
              description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                intervals together hold the truth with the stated confidence."
            errorBound:
              type: number
              description: max |p − f| over the domain is at most this, with the stated confidence.
            confidence:
              type: number
            samplesUsed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: Samples in answered oracle calls.
            band:
              description: Holds f at all x at once, with the stated confidence (`adaptive`, one variable).
              type: object
              properties:
                x:
                  type: array
                  items:
                    type: number
                lower:
                  type: array
                  items:
                    type: number
                upper:
                  type: array
                  items:
                    type: number
              required:
                - x
                - lower
                - upper
              additionalProperties: false
            nodes:
              description: What was sampled, in rising x. Left out above 20000 nodes.
              type: object
              properties:
                x:
                  anyOf:
                    - type: array
                      items:
                        type: number
                    - type: array
                      items:
                        type: array
                        items:
                          type:
                            - number
                            - string
                count:
                  type: array
                  items:
                    type: number
                mean:
                  type: array
                  items:
                    type: number
                sigma:
                  type: array
                  items:
                    type: number
                  description: The noise of one sample.
              required:
                - x
                - count
                - mean
                - sigma
              additionalProperties: false
            method:
              type: string
              enum:
                - adaptive
                - hetero-chebtrunc
                - known-sigma
                - noisy-chebtrunc
                - equal-repeats
              description: The method that ran.
            seed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: The seed that repeats this run.
            stoppedBy:
              type: string
              enum:
                - budget
                - tolerance
                - resolved
              description: "`resolved` means that no noise was left to average."
            warnings:
              type: array
              items:
                type: object
                properties:
                  code:
                    type: string
                    enum:
                      - unresolved
                      - missing-values
                      - no-variation
                      - drift
                      - tolerance-not-reached
                      - sparse-data
                      - outliers
                      - correlated-noise
                      - several-blocks
                      - wide-domain
                      - wide-range
                      - possible-crossing
                      - negative-base
                      - outside-region
                      - changed-oracle
                      - other-settings
                      - infeasible
                  message:
                    type: string
                    description: Says what to do.
                required:
                  - code
                  - message
                additionalProperties: false
            validation:
              description: From leaving out each node in turn. In several variables, and for few samples in one.
              type: object
              properties:
                rmsError:
                  type: number
                  description: Of `predicted` against the nodes' means, so it includes their noise.
                q2:
                  type: number
                  description: The share of the variance of those means that `predicted` explains.
                predicted:
                  description: In the order of `nodes`.
                  type: array
                  items:
                    type: number
              required:
                - rmsError
                - q2
              additionalProperties: false
            uncertainty:
              type: object
              properties:
                indices:
                  type: array
                  items:
                    type: array
                    items:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                  description: For each term, its degree in each variable.
                rows:
                  type: array
                  items:
                    type: array
                    items:
                      type: number
                  description: Each holds the coefficients of a series eᵣ in those terms.
                rest:
                  type: number
                  minimum: 0
              required:
                - indices
                - rows
                - rest
              additionalProperties: false
              description: At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.
            trueError:
              description: "Synthetic oracles only: max |p − f|."
              type: number
            id:
              description: The job, where the run was stored.
              type: string
          required:
            - errorBound
            - confidence
            - samplesUsed
            - method
            - seed
            - stoppedBy
            - warnings
          additionalProperties: false
        - type: object
          properties:
            samplesUsed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: Samples in answered oracle calls.
            confidence:
              type: number
            method:
              type: string
              enum:
                - adaptive
                - hetero-chebtrunc
                - known-sigma
                - noisy-chebtrunc
                - equal-repeats
              description: The method that ran.
            seed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: The seed that repeats this run.
            stoppedBy:
              type: string
              enum:
                - budget
                - tolerance
                - resolved
              description: "`resolved` means that no noise was left to average."
            warnings:
              type: array
              items:
                type: object
                properties:
                  code:
                    type: string
                    enum:
                      - unresolved
                      - missing-values
                      - no-variation
                      - drift
                      - tolerance-not-reached
                      - sparse-data
                      - outliers
                      - correlated-noise
                      - several-blocks
                      - wide-domain
                      - wide-range
                      - possible-crossing
                      - negative-base
                      - outside-region
                      - changed-oracle
                      - other-settings
                      - infeasible
                  message:
                    type: string
                    description: Says what to do.
                required:
                  - code
                  - message
                additionalProperties: false
            goal:
              description: As requested.
              oneOf:
                - type: object
                  properties:
                    type:
                      type: string
                      const: crossing
                    level:
                      type: number
                      description: The value of f whose crossings are wanted.
                    tolerance:
                      description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                      anyOf:
                        - type: number
                          exclusiveMinimum: 0
                        - minItems: 1
                          maxItems: 20
                          type: array
                          items:
                            type: number
                            exclusiveMinimum: 0
                    output:
                      description: Which of the `outputs` it is for; the first by default.
                      type: string
                  required:
                    - type
                    - level
                  additionalProperties: false
                - type: object
                  properties:
                    type:
                      type: string
                      enum:
                        - minimum
                        - maximum
                    tolerance:
                      description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                      anyOf:
                        - type: number
                          exclusiveMinimum: 0
                        - minItems: 1
                          maxItems: 20
                          type: array
                          items:
                            type: number
                            exclusiveMinimum: 0
                    output:
                      description: Which of the `outputs` it is for; the first by default.
                      type: string
                    constraints:
                      description: The optimum is sought among the x at which the means of these outputs are within their limits.
                      maxItems: 16
                      type: array
                      items:
                        type: object
                        properties:
                          output:
                            type: string
                          min:
                            type: number
                          max:
                            type: number
                        required:
                          - output
                        additionalProperties: false
                  required:
                    - type
                  additionalProperties: false
            found:
              type: array
              items:
                type: object
                properties:
                  x:
                    anyOf:
                      - type: number
                      - type: array
                        items:
                          type:
                            - number
                            - string
                  interval:
                    anyOf:
                      - type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                      - type: array
                        items:
                          anyOf:
                            - type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: string
                    description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                  y:
                    type: number
                    description: f at x, in the user's own y, and corrected for the winner's curse.
                  yInterval:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                  certain:
                    description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                      `constraints`: whether x meets them with the stated confidence."
                    type: boolean
                  outputs:
                    description: "With `constraints`: each of their outputs at x."
                    type: object
                    propertyNames:
                      type: string
                    additionalProperties:
                      type: object
                      properties:
                        y:
                          type: number
                        yInterval:
                          type: array
                          prefixItems:
                            - type: number
                            - type: number
                          items: false
                          minItems: 2
                          maxItems: 2
                      required:
                        - y
                        - yInterval
                      additionalProperties: false
                required:
                  - x
                  - interval
                  - y
                  - yInterval
                additionalProperties: false
              description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                intervals together hold the truth with the stated confidence."
            id:
              description: The job, where the run was stored.
              type: string
            outputs:
              type: object
              propertyNames:
                type: string
              additionalProperties:
                type: object
                properties:
                  coefficients:
                    type: array
                    items:
                      type: number
                    description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                  domain:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                    description: The interval [a, b].
                  degree:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  variables:
                    description: As requested, in place of `domain`; there is then no `degree`.
                    minItems: 1
                    maxItems: 20
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                          maxLength: 63
                          pattern: ^[A-Za-z]\w*$
                        domain:
                          type: array
                          prefixItems:
                            - type: number
                            - type: number
                          items: false
                          minItems: 2
                          maxItems: 2
                          description: The interval [a, b], with a < b.
                        scale:
                          description: With `log`, t is the image of its logarithm in [ln a, ln b].
                          type: string
                          enum:
                            - linear
                            - log
                        step:
                          description: It is sampled only at a + k·step, such as whole numbers.
                          type: number
                          exclusiveMinimum: 0
                        choices:
                          minItems: 2
                          maxItems: 20
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 200
                          description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                      required:
                        - name
                      additionalProperties: false
                  indices:
                    description: "With `variables`: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ), with only the terms that matter."
                    type: array
                    items:
                      type: array
                      items:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                  pieces:
                    description: "With `split`, in place of `coefficients` and `degree`: in rising x, with no gaps."
                    type: array
                    items:
                      type: object
                      properties:
                        coefficients:
                          type: array
                          items:
                            type: number
                          description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                        domain:
                          type: array
                          prefixItems:
                            - type: number
                            - type: number
                          items: false
                          minItems: 2
                          maxItems: 2
                          description: The interval [a, b].
                        degree:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      required:
                        - coefficients
                        - domain
                        - degree
                      additionalProperties: false
                  breaks:
                    description: Between the pieces. An x on one belongs to the right. `errorBound` holds outside the jumps' intervals.
                    type: array
                    items:
                      type: object
                      properties:
                        x:
                          type: number
                        kind:
                          type: string
                          enum:
                            - jump
                            - kink
                            - given
                            - detail
                        interval:
                          type: array
                          prefixItems:
                            - type: number
                            - type: number
                          items: false
                          minItems: 2
                          maxItems: 2
                      required:
                        - x
                        - kind
                        - interval
                      additionalProperties: false
                  xScale:
                    description: As requested. With `log`, t is the image of ln x in [ln a, ln b].
                    type: string
                    enum:
                      - linear
                      - log
                  yScale:
                    description: As requested. p and `errorBound` are on this scale.
                    type: string
                    enum:
                      - linear
                      - log
                      - logit
                  where:
                    description: As requested. The result says nothing of f where this is false.
                    type: string
                  goal:
                    description: As requested.
                    oneOf:
                      - type: object
                        properties:
                          type:
                            type: string
                            const: crossing
                          level:
                            type: number
                            description: The value of f whose crossings are wanted.
                          tolerance:
                            description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                            anyOf:
                              - type: number
                                exclusiveMinimum: 0
                              - minItems: 1
                                maxItems: 20
                                type: array
                                items:
                                  type: number
                                  exclusiveMinimum: 0
                          output:
                            description: Which of the `outputs` it is for; the first by default.
                            type: string
                        required:
                          - type
                          - level
                        additionalProperties: false
                      - type: object
                        properties:
                          type:
                            type: string
                            enum:
                              - minimum
                              - maximum
                          tolerance:
                            description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                            anyOf:
                              - type: number
                                exclusiveMinimum: 0
                              - minItems: 1
                                maxItems: 20
                                type: array
                                items:
                                  type: number
                                  exclusiveMinimum: 0
                          output:
                            description: Which of the `outputs` it is for; the first by default.
                            type: string
                          constraints:
                            description: The optimum is sought among the x at which the means of these outputs are within their limits.
                            maxItems: 16
                            type: array
                            items:
                              type: object
                              properties:
                                output:
                                  type: string
                                min:
                                  type: number
                                max:
                                  type: number
                              required:
                                - output
                              additionalProperties: false
                        required:
                          - type
                        additionalProperties: false
                  found:
                    type: array
                    items:
                      type: object
                      properties:
                        x:
                          anyOf:
                            - type: number
                            - type: array
                              items:
                                type:
                                  - number
                                  - string
                        interval:
                          anyOf:
                            - type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            - type: array
                              items:
                                anyOf:
                                  - type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                  - minItems: 1
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: string
                          description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                        y:
                          type: number
                          description: f at x, in the user's own y, and corrected for the winner's curse.
                        yInterval:
                          type: array
                          prefixItems:
                            - type: number
                            - type: number
                          items: false
                          minItems: 2
                          maxItems: 2
                        certain:
                          description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                            `constraints`: whether x meets them with the stated confidence."
                          type: boolean
                        outputs:
                          description: "With `constraints`: each of their outputs at x."
                          type: object
                          propertyNames:
                            type: string
                          additionalProperties:
                            type: object
                            properties:
                              y:
                                type: number
                              yInterval:
                                type: array
                                prefixItems:
                                  - type: number
                                  - type: number
                                items: false
                                minItems: 2
                                maxItems: 2
                            required:
                              - y
                              - yInterval
                            additionalProperties: false
                      required:
                        - x
                        - interval
                        - y
                        - yInterval
                      additionalProperties: false
                    description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                      intervals together hold the truth with the stated confidence."
                  errorBound:
                    type: number
                    description: max |p − f| over the domain is at most this, with the stated confidence.
                  confidence:
                    type: number
                  samplesUsed:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: Samples in answered oracle calls.
                  band:
                    description: Holds f at all x at once, with the stated confidence (`adaptive`, one variable).
                    type: object
                    properties:
                      x:
                        type: array
                        items:
                          type: number
                      lower:
                        type: array
                        items:
                          type: number
                      upper:
                        type: array
                        items:
                          type: number
                    required:
                      - x
                      - lower
                      - upper
                    additionalProperties: false
                  nodes:
                    description: What was sampled, in rising x. Left out above 20000 nodes.
                    type: object
                    properties:
                      x:
                        anyOf:
                          - type: array
                            items:
                              type: number
                          - type: array
                            items:
                              type: array
                              items:
                                type:
                                  - number
                                  - string
                      count:
                        type: array
                        items:
                          type: number
                      mean:
                        type: array
                        items:
                          type: number
                      sigma:
                        type: array
                        items:
                          type: number
                        description: The noise of one sample.
                    required:
                      - x
                      - count
                      - mean
                      - sigma
                    additionalProperties: false
                  method:
                    type: string
                    enum:
                      - adaptive
                      - hetero-chebtrunc
                      - known-sigma
                      - noisy-chebtrunc
                      - equal-repeats
                    description: The method that ran.
                  seed:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: The seed that repeats this run.
                  stoppedBy:
                    type: string
                    enum:
                      - budget
                      - tolerance
                      - resolved
                    description: "`resolved` means that no noise was left to average."
                  warnings:
                    type: array
                    items:
                      type: object
                      properties:
                        code:
                          type: string
                          enum:
                            - unresolved
                            - missing-values
                            - no-variation
                            - drift
                            - tolerance-not-reached
                            - sparse-data
                            - outliers
                            - correlated-noise
                            - several-blocks
                            - wide-domain
                            - wide-range
                            - possible-crossing
                            - negative-base
                            - outside-region
                            - changed-oracle
                            - other-settings
                            - infeasible
                        message:
                          type: string
                          description: Says what to do.
                      required:
                        - code
                        - message
                      additionalProperties: false
                  validation:
                    description: From leaving out each node in turn. In several variables, and for few samples in one.
                    type: object
                    properties:
                      rmsError:
                        type: number
                        description: Of `predicted` against the nodes' means, so it includes their noise.
                      q2:
                        type: number
                        description: The share of the variance of those means that `predicted` explains.
                      predicted:
                        description: In the order of `nodes`.
                        type: array
                        items:
                          type: number
                    required:
                      - rmsError
                      - q2
                    additionalProperties: false
                  uncertainty:
                    type: object
                    properties:
                      indices:
                        type: array
                        items:
                          type: array
                          items:
                            type: integer
                            minimum: 0
                            maximum: 9007199254740991
                        description: For each term, its degree in each variable.
                      rows:
                        type: array
                        items:
                          type: array
                          items:
                            type: number
                        description: Each holds the coefficients of a series eᵣ in those terms.
                      rest:
                        type: number
                        minimum: 0
                    required:
                      - indices
                      - rows
                      - rest
                    additionalProperties: false
                    description: At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.
                  trueError:
                    description: "Synthetic oracles only: max |p − f|."
                    type: number
                  id:
                    description: The job, where the run was stored.
                    type: string
                required:
                  - errorBound
                  - confidence
                  - samplesUsed
                  - method
                  - seed
                  - stoppedBy
                  - warnings
                additionalProperties: false
              description: An ordinary result for each, in the order requested.
          required:
            - samplesUsed
            - confidence
            - method
            - seed
            - stoppedBy
            - warnings
            - outputs
          additionalProperties: false
      description: The result.
paths:
  /approximate:
    post:
      operationId: approximate
      summary: Approximate a noisy function
      tags:
        - Approximation
      description: A run is stored as a job if its oracle is HTTP or ask-tell, or if it has one of the headers below. Ask-tell
        always answers 202.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                oracle:
                  oneOf:
                    - type: object
                      properties:
                        type:
                          type: string
                          enum:
                            - synthetic
                        preset:
                          description: A ready-made oracle, in place of `f`; see GET /presets.
                          type: string
                          enum:
                            - runge-burst
                            - runge-half
                            - runge-edge
                            - runge-sine
                            - runge-half-strong
                            - runge-half-floor
                            - runge-edge-weak
                            - runge-uniform
                            - runge-dependent
                            - queue-wait
                            - option-price
                            - ishigami
                            - queue-rates
                            - two-stations
                        f:
                          anyOf:
                            - description: The true function. A number, or a formula in x, or in the names of `variables`, of at most 2000 characters
                                and 64 levels.
                              type:
                                - string
                                - number
                            - minItems: 1
                              maxItems: 16
                              type: array
                              items:
                                description: The true function. A number, or a formula in x, or in the names of `variables`, of at most 2000 characters
                                  and 64 levels.
                                type:
                                  - string
                                  - number
                          description: The true function. A number, or a formula in x, or in the names of `variables`, of at most 2000 characters
                            and 64 levels. With `outputs`, an array with one for each.
                        sigma:
                          anyOf:
                            - description: The standard deviation of one sample; by default the preset's, or 0. A number, or a formula in x, or in the
                                names of `variables`, of at most 2000 characters and 64 levels.
                              type:
                                - string
                                - number
                            - minItems: 1
                              maxItems: 16
                              type: array
                              items:
                                description: The standard deviation of one sample; by default the preset's, or 0. A number, or a formula in x, or in the
                                  names of `variables`, of at most 2000 characters and 64 levels.
                                type:
                                  - string
                                  - number
                          description: The standard deviation of one sample; by default the preset's, or 0. A number, or a formula in x, or in the
                            names of `variables`, of at most 2000 characters and 64 levels. With `outputs`, an array
                            with one for each.
                        noise:
                          description: Scaled to `sigma`; `normal` by default. `bernoulli` gives 1 with probability `f`, and has no use for
                            `sigma`.
                          type: string
                          enum:
                            - normal
                            - uniform
                            - laplace
                            - student-t
                            - bernoulli
                        degreesOfFreedom:
                          description: Of `student-t` noise; 5 by default.
                          type: number
                          exclusiveMinimum: 2
                        correlation:
                          description: Between the noise of the j-th samples at any two x. Samples at one x stay independent.
                          type: number
                          minimum: 0
                          maximum: 1
                      required:
                        - type
                      additionalProperties: false
                      title: Synthetic oracle
                      description: A known function plus simulated noise.
                    - type: object
                      properties:
                        type:
                          type: string
                          enum:
                            - http
                        url:
                          type: string
                          maxLength: 8192
                          description: Where the oracle listens. With `{x}` or a variable's `{name}` in it, each sample is a GET; `{seed}` is
                            filled in too.
                        protocol:
                          description: "`batch` by default, or `point` if the URL holds `{x}`."
                          type: string
                          enum:
                            - batch
                            - summary
                            - point
                            - umbridge
                        headers:
                          description: Sent with every call, and never logged or served. At most 64.
                          type: object
                          propertyNames:
                            type: string
                          additionalProperties:
                            type: string
                            maxLength: 16384
                            pattern: ^[\t -~]*$
                        concurrency:
                          default: 4
                          description: The most calls in flight.
                          type: integer
                          minimum: 1
                          maximum: 256
                        timeoutMs:
                          default: 30000
                          description: The deadline of each attempt at a call.
                          type: integer
                          minimum: 1
                          maximum: 86400000
                        retries:
                          default: 3
                          description: After a broken connection, a timeout, 408, 429 or 5xx.
                          type: integer
                          minimum: 0
                          maximum: 100
                        batchSize:
                          description: The most samples in a call. By default calls are sized from the oracle's pace, up to 1,000 for `batch` and
                            1,000,000 for `summary`. For `batch`, at most 4000000 divided by `concurrency`.
                          type: integer
                          minimum: 1
                          maximum: 9007199254740991
                        body:
                          description: A JSON template for each call, in which the strings "{x}", "{seed}", "{n}" and a variable's "{name}" stand
                            for values.
                        resultPath:
                          description: A JSON Pointer to the answer in the reply. A `*` stands for every entry of an array.
                          type: string
                          maxLength: 1024
                          pattern: ^(\/([^/~]|~[01])*)*$
                        model:
                          description: "UM-Bridge: the model's name; needed if the server has several."
                          type: string
                          maxLength: 1024
                        input:
                          description: 'UM-Bridge: the input vectors, with one "{x}", or one "{name}" for each variable; [["{x}"]] by default.'
                          type: array
                          items:
                            type: array
                            items:
                              anyOf:
                                - type: number
                                - type: string
                                  pattern: ^\{[\s\S]{0,}\}$
                        output:
                          description: "UM-Bridge: which output to take, as [vector, entry] counted from 0; [0, 0] by default. Several `outputs`
                            are the entries from there on."
                          minItems: 2
                          maxItems: 2
                          type: array
                          items:
                            type: integer
                            minimum: 0
                            maximum: 9007199254740991
                        config:
                          description: "UM-Bridge: the model's configuration, in which \"{seed}\" stands for the seed."
                          type: object
                          propertyNames:
                            type: string
                          additionalProperties: {}
                      required:
                        - type
                        - url
                      additionalProperties: false
                      title: HTTP oracle
                      description: A simulator, model or instrument behind a URL.
                    - type: object
                      properties:
                        type:
                          type: string
                          enum:
                            - ask-tell
                        leaseSeconds:
                          default: 3600
                          description: A sample that is not told within this time is handed out again, with the same id and seed.
                          type: number
                          exclusiveMinimum: 0
                          maximum: 1000000000
                        byHand:
                          default: true
                          description: A person gets at most six tables for a budget of up to 200. A program sets this to false, and gets small
                            rounds.
                          type: boolean
                      required:
                        - type
                      additionalProperties: false
                      description: The caller takes the samples, through `/jobs/{id}/ask` and `/jobs/{id}/tell`.
                  description: Where samples come from.
                budget:
                  type: integer
                  minimum: 16
                  maximum: 9007199254740991
                  description: The most samples that the run may take. Never exceeded.
                domain:
                  description: The interval [a, b], with a < b; by default the preset's, or [-1, 1].
                  type: array
                  prefixItems:
                    - type: number
                    - type: number
                  items: false
                  minItems: 2
                  maxItems: 2
                method:
                  default: auto
                  description: "`auto` is `adaptive`, or `hetero-chebtrunc` if `nodes` or `presampleFraction` is given. `noisy-chebtrunc`
                    takes a budget of at most 4194305."
                  type: string
                  enum:
                    - auto
                    - adaptive
                    - hetero-chebtrunc
                    - known-sigma
                    - noisy-chebtrunc
                    - equal-repeats
                sigma:
                  description: The noise of one sample, for `known-sigma`; by default a synthetic oracle's own. A number, or a formula in
                    x, or in the names of `variables`, of at most 2000 characters and 64 levels.
                  type:
                    - string
                    - number
                nodes:
                  description: The paper's N̂ + 1; ⌊√N⌋ + 1 by default.
                  type: integer
                  minimum: 4
                  maximum: 4194305
                presampleFraction:
                  description: The paper's r; 0.1 by default.
                  type: number
                  exclusiveMinimum: 0
                  exclusiveMaximum: 1
                maxDegree:
                  type: integer
                  minimum: 0
                  maximum: 9007199254740991
                  description: An upper limit on the result's degree.
                tolerance:
                  anyOf:
                    - type: number
                      exclusiveMinimum: 0
                    - type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: number
                        exclusiveMinimum: 0
                  title: number
                  description: "Stop once `errorBound` is at most this (`adaptive`). With `outputs` it may be `{NAME: value}`."
                goal:
                  oneOf:
                    - type: object
                      properties:
                        type:
                          type: string
                          enum:
                            - crossing
                        level:
                          type: number
                          description: The value of f whose crossings are wanted.
                        tolerance:
                          description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                          anyOf:
                            - type: number
                              exclusiveMinimum: 0
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: number
                                exclusiveMinimum: 0
                        output:
                          description: Which of the `outputs` it is for; the first by default.
                          type: string
                      required:
                        - type
                        - level
                      additionalProperties: false
                    - type: object
                      properties:
                        type:
                          type: string
                          enum:
                            - minimum
                            - maximum
                        tolerance:
                          description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                          anyOf:
                            - type: number
                              exclusiveMinimum: 0
                            - minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: number
                                exclusiveMinimum: 0
                        output:
                          description: Which of the `outputs` it is for; the first by default.
                          type: string
                        constraints:
                          description: The optimum is sought among the x at which the means of these outputs are within their limits.
                          maxItems: 16
                          type: array
                          items:
                            type: object
                            properties:
                              output:
                                type: string
                              min:
                                type: number
                              max:
                                type: number
                            required:
                              - output
                            additionalProperties: false
                      required:
                        - type
                      additionalProperties: false
                  description: Aim the samples at where f crosses a level, or at its optimum. The answer is in `found` (`adaptive`).
                roundSize:
                  description: The most samples in a round that is aimed at a goal; 1 is fully sequential. By default a few at small
                    budgets.
                  type: integer
                  minimum: 1
                  maximum: 9007199254740991
                step:
                  description: Sample only at a + k·step, such as whole numbers (`adaptive`).
                  type: number
                  exclusiveMinimum: 0
                confidence:
                  default: 0.95
                  description: For `errorBound`, the band and a goal's intervals.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 0.999999
                dependentNoise:
                  default: false
                  description: Make `errorBound` hold under any dependence between x.
                  type: boolean
                seed:
                  description: The same request, seed and oracle answers give the same result.
                  type: integer
                  minimum: 0
                  maximum: 9007199254740991
                deterministic:
                  default: false
                  description: The oracle has no noise, so no x is sampled twice (`adaptive`).
                  type: boolean
                missing:
                  maxItems: 100
                  type: array
                  items:
                    type: number
                  description: Values that are error codes, such as `[-9999]`, and count as missing.
                label:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: The job's name, for people.
                xScale:
                  description: With `log`, nodes, fit and bound all work in ln x (`adaptive`).
                  type: string
                  enum:
                    - linear
                    - log
                yScale:
                  description: The polynomial follows ln f or logit f, and `errorBound` is on that scale. f is still the mean of the
                    samples (`adaptive`).
                  type: string
                  enum:
                    - linear
                    - log
                    - logit
                split:
                  description: "Fit in pieces: `auto` finds jumps and kinks, and a list of x gives them (`adaptive`)."
                  anyOf:
                    - type: string
                      enum:
                        - auto
                    - maxItems: 63
                      type: array
                      items:
                        type: number
                variables:
                  description: From 1 to 20 named inputs, in place of `domain`, `xScale` and `step`. Every x is then an array in this
                    order (`adaptive`).
                  minItems: 1
                  maxItems: 20
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b], with a < b.
                      scale:
                        description: With `log`, t is the image of its logarithm in [ln a, ln b].
                        type: string
                        enum:
                          - linear
                          - log
                      step:
                        description: It is sampled only at a + k·step, such as whole numbers.
                        type: number
                        exclusiveMinimum: 0
                      choices:
                        minItems: 2
                        maxItems: 20
                        type: array
                        items:
                          type: string
                          minLength: 1
                          maxLength: 200
                        description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                    required:
                      - name
                    additionalProperties: false
                where:
                  type: string
                  minLength: 1
                  maxLength: 2000
                  description: A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.
                outputs:
                  minItems: 1
                  maxItems: 16
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      yScale:
                        type: string
                        enum:
                          - linear
                          - log
                          - logit
                    required:
                      - name
                    additionalProperties: false
                  description: From 1 to 16 outputs of one run. Every y is then an array in this order, or an object with these names
                    (`adaptive`).
                start:
                  type: object
                  properties:
                    x:
                      type: array
                      items: {}
                      maxItems: 50000
                      description: A number for each sample, or with `variables` a row of them.
                    y:
                      type: array
                      items: {}
                      maxItems: 50000
                      description: A sample for each x; null for a run that failed.
                  required:
                    - x
                    - y
                  additionalProperties: false
                  description: Samples that exist already. They count towards `budget`, and the new ones go where they leave doubt
                    (`adaptive`).
              required:
                - oracle
                - budget
              additionalProperties: false
            examples:
              example1:
                value:
                  oracle:
                    type: synthetic
                    f: 1/(1+25*x^2)
                    sigma: "x >= 0 && x <= 0.1 ? 1 : 1e-5"
                  budget: 100000
              example2:
                value:
                  oracle:
                    type: synthetic
                    preset: queue-wait
                  budget: 1000000
                  tolerance: 0.5
              example3:
                value:
                  oracle:
                    type: synthetic
                    preset: runge-half
                  budget: 10000
                  method: hetero-chebtrunc
                  seed: 1
      parameters:
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`respond-async` asks for a 202 and a job to poll, instead of the result."
        - schema:
            type: string
            minLength: 1
            maxLength: 1024
          in: header
          name: idempotency-key
          required: false
          description: The same key leads to the same job.
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Result"
        "202":
          description: The job is stored; `Location` names it.
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                  status:
                    type: string
                    enum:
                      - queued
                      - running
                      - succeeded
                      - failed
                      - cancelled
                  progress:
                    type: object
                    properties:
                      samplesUsed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      budget:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                    required:
                      - samplesUsed
                      - budget
                    additionalProperties: false
                  retrying:
                    description: "While an HTTP oracle is being tried again: the attempts that have failed since its last answer, and how
                      the latest did."
                    type: object
                    properties:
                      failures:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      outcome:
                        type: string
                        enum:
                          - timeout
                          - connection-error
                          - error-status
                          - bad-reply
                    required:
                      - failures
                      - outcome
                    additionalProperties: false
                required:
                  - id
                  - status
                  - progress
                additionalProperties: false
                description: The job is stored; `Location` names it.
          headers:
            Location:
              description: The job's path.
              required: true
              schema:
                type: string
                format: uri-reference
            Preference-Applied:
              description: If `Prefer` asked for this.
              schema:
                type: string
                const: respond-async
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /presets:
    get:
      operationId: listPresets
      summary: List the ready-made synthetic oracles
      tags:
        - Approximation
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: all
          required: false
          description: With `true`, also those in several variables.
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: outputs
          required: false
          description: With `true`, also those with several outputs.
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    name:
                      type: string
                    description:
                      type: string
                    domain:
                      type: array
                      prefixItems:
                        - type: number
                        - type: number
                      items: false
                      minItems: 2
                      maxItems: 2
                    variables:
                      description: In place of `domain`.
                      minItems: 1
                      maxItems: 20
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            type: string
                            maxLength: 63
                            pattern: ^[A-Za-z]\w*$
                          domain:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                            description: The interval [a, b], with a < b.
                          scale:
                            description: With `log`, t is the image of its logarithm in [ln a, ln b].
                            type: string
                            enum:
                              - linear
                              - log
                          step:
                            description: It is sampled only at a + k·step, such as whole numbers.
                            type: number
                            exclusiveMinimum: 0
                          choices:
                            minItems: 2
                            maxItems: 20
                            type: array
                            items:
                              type: string
                              minLength: 1
                              maxLength: 200
                            description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                        required:
                          - name
                        additionalProperties: false
                    outputs:
                      minItems: 1
                      maxItems: 16
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            type: string
                            maxLength: 63
                            pattern: ^[A-Za-z]\w*$
                          yScale:
                            type: string
                            enum:
                              - linear
                              - log
                              - logit
                        required:
                          - name
                        additionalProperties: false
                      description: From 1 to 16 outputs of one run. Every y is then an array in this order, or an object with these names
                        (`adaptive`).
                    f:
                      anyOf:
                        - type: string
                        - type: array
                          items:
                            type: string
                      description: The true mean.
                    sigma:
                      anyOf:
                        - type: string
                        - type: array
                          items:
                            type: string
                      description: The true noise of one sample.
                    noise:
                      type: string
                    correlation:
                      type: number
                  required:
                    - name
                    - description
                    - f
                    - sigma
                  additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /evaluate:
    post:
      operationId: evaluate
      summary: Evaluate a result or one of its derivatives
      tags:
        - Results
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - type: object
                  properties:
                    coefficients:
                      minItems: 1
                      maxItems: 100001
                      type: array
                      items:
                        type: number
                      description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                    domain:
                      type: array
                      prefixItems:
                        - type: number
                        - type: number
                      items: false
                      minItems: 2
                      maxItems: 2
                      description: The interval [a, b], with a < b.
                    degree:
                      description: Ignored, so that a result can be posted back whole.
                    variables:
                      description: Ignored, so that a result can be posted back whole.
                    indices:
                      description: Ignored, so that a result can be posted back whole.
                    pieces:
                      description: "In place of `coefficients`: series that cover the domain in rising x."
                      minItems: 1
                      maxItems: 1000
                      type: array
                      items:
                        type: object
                        properties:
                          coefficients:
                            minItems: 1
                            maxItems: 100001
                            type: array
                            items:
                              type: number
                            description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                          domain:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                          degree:
                            description: Ignored, so that a result can be posted back whole.
                        required:
                          - coefficients
                          - domain
                        additionalProperties: false
                    breaks:
                      description: One between each two pieces. By default, each is of the kind `given`.
                      maxItems: 999
                      type: array
                      items:
                        type: object
                        properties:
                          x:
                            type: number
                          kind:
                            type: string
                            enum:
                              - jump
                              - kink
                              - given
                              - detail
                          interval:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                        required:
                          - x
                          - kind
                          - interval
                    xScale:
                      description: With `log`, t is the image of ln x in [ln a, ln b].
                      type: string
                      enum:
                        - linear
                        - log
                    yScale:
                      description: p is ln y with `log`, and ln(y/(1 − y)) with `logit`.
                      type: string
                      enum:
                        - linear
                        - log
                        - logit
                    where:
                      description: Ignored, so that a result can be posted back whole.
                    goal:
                      description: Ignored, so that a result can be posted back whole.
                    found:
                      description: Ignored, so that a result can be posted back whole.
                    errorBound:
                      description: Ignored, so that a result can be posted back whole.
                    confidence:
                      description: Ignored, so that a result can be posted back whole.
                    samplesUsed:
                      description: Ignored, so that a result can be posted back whole.
                    band:
                      description: Ignored, so that a result can be posted back whole.
                    nodes:
                      description: Ignored, so that a result can be posted back whole.
                    method:
                      description: Ignored, so that a result can be posted back whole.
                    seed:
                      description: Ignored, so that a result can be posted back whole.
                    stoppedBy:
                      description: Ignored, so that a result can be posted back whole.
                    warnings:
                      description: Ignored, so that a result can be posted back whole.
                    validation:
                      description: Ignored, so that a result can be posted back whole.
                    uncertainty:
                      description: Ignored, so that a result can be posted back whole.
                    trueError:
                      description: Ignored, so that a result can be posted back whole.
                    id:
                      description: Ignored, so that a result can be posted back whole.
                    columns:
                      description: Ignored, so that a result can be posted back whole.
                    dateColumns:
                      description: Ignored, so that a result can be posted back whole.
                    outputs:
                      description: A result with several, in place of the other fields.
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: object
                        properties: {}
                        additionalProperties: {}
                    output:
                      description: Which of the `outputs` is meant.
                      type: string
                    x:
                      maxItems: 1000000
                      type: array
                      items:
                        type: number
                      description: Points of the domain. Their number times the degree may be at most 1e+9.
                    derivative:
                      default: 0
                      description: The order of the derivative of y by x, whatever the scales.
                      type: integer
                      minimum: 0
                      maximum: 100
                    intervals:
                      description: Adds `lower` and `upper`, which hold f at each x alone with the result's confidence.
                      type: boolean
                  required:
                    - domain
                    - x
                  additionalProperties: false
                  examples:
                    - coefficients:
                        - 1.5
                        - 2
                        - 0.5
                      domain:
                        - 0
                        - 2
                      x:
                        - 0
                        - 0.5
                        - 2
                - type: object
                  properties:
                    coefficients:
                      minItems: 1
                      maxItems: 100001
                      type: array
                      items:
                        type: number
                      description: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ). In several variables, at most 5000 terms.
                    degree:
                      description: Ignored, so that a result can be posted back whole.
                    variables:
                      minItems: 1
                      maxItems: 20
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            type: string
                            maxLength: 63
                            pattern: ^[A-Za-z]\w*$
                          domain:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                            description: The interval [a, b], with a < b.
                          scale:
                            description: With `log`, t is the image of its logarithm in [ln a, ln b].
                            type: string
                            enum:
                              - linear
                              - log
                          step:
                            description: It is sampled only at a + k·step, such as whole numbers.
                            type: number
                            exclusiveMinimum: 0
                          choices:
                            minItems: 2
                            maxItems: 20
                            type: array
                            items:
                              type: string
                              minLength: 1
                              maxLength: 200
                            description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                        required:
                          - name
                        additionalProperties: false
                      description: From 1 to 20 inputs. Every x is then an array in this order.
                    indices:
                      maxItems: 100001
                      type: array
                      items:
                        type: array
                        items:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                      description: "For each term, its degree in each variable: at most 256 where there are several."
                    yScale:
                      description: p is ln y with `log`, and ln(y/(1 − y)) with `logit`.
                      type: string
                      enum:
                        - linear
                        - log
                        - logit
                    where:
                      type: string
                      minLength: 1
                      maxLength: 2000
                      description: A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.
                    goal:
                      description: Ignored, so that a result can be posted back whole.
                    found:
                      description: Ignored, so that a result can be posted back whole.
                    errorBound:
                      description: Ignored, so that a result can be posted back whole.
                    confidence:
                      description: Ignored, so that a result can be posted back whole.
                    samplesUsed:
                      description: Ignored, so that a result can be posted back whole.
                    band:
                      description: Ignored, so that a result can be posted back whole.
                    nodes:
                      description: Ignored, so that a result can be posted back whole.
                    method:
                      description: Ignored, so that a result can be posted back whole.
                    seed:
                      description: Ignored, so that a result can be posted back whole.
                    stoppedBy:
                      description: Ignored, so that a result can be posted back whole.
                    warnings:
                      description: Ignored, so that a result can be posted back whole.
                    validation:
                      description: Ignored, so that a result can be posted back whole.
                    uncertainty:
                      description: Ignored, so that a result can be posted back whole.
                    trueError:
                      description: Ignored, so that a result can be posted back whole.
                    id:
                      description: Ignored, so that a result can be posted back whole.
                    columns:
                      description: Ignored, so that a result can be posted back whole.
                    dateColumns:
                      description: Ignored, so that a result can be posted back whole.
                    outputs:
                      description: A result with several, in place of the other fields.
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: object
                        properties: {}
                        additionalProperties: {}
                    output:
                      description: Which of the `outputs` is meant.
                      type: string
                    x:
                      maxItems: 1000000
                      type: array
                      items:
                        type: array
                        items:
                          type:
                            - number
                            - string
                      description: Points of the box, each with a value for each variable.
                    derivative:
                      default: 0
                      description: "With 1, each y is a gradient: the derivatives of y by each variable, whatever the scales."
                      type: integer
                      minimum: 0
                      maximum: 1
                    intervals:
                      description: Adds `lower` and `upper`, which hold f at each x alone with the result's confidence.
                      type: boolean
                  required:
                    - coefficients
                    - variables
                    - indices
                    - x
                  additionalProperties: false
            example:
              coefficients:
                - 1.5
                - 2
                - 0.5
              domain:
                - 0
                - 2
              x:
                - 0
                - 0.5
                - 2
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  y:
                    anyOf:
                      - type: array
                        items:
                          type: number
                      - type: array
                        items:
                          type: array
                          items:
                            type: number
                    description: "A value for each x; with `variables` and `derivative: 1`, a gradient for each."
                  lower:
                    description: With `intervals`.
                    type: array
                    items:
                      type: number
                  upper:
                    description: With `intervals`.
                    type: array
                    items:
                      type: number
                required:
                  - y
                additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /analyze:
    post:
      operationId: analyze
      summary: Find a result's integral, derivative, roots and extrema, or Sobol indices
      tags:
        - Results
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - type: object
                  properties:
                    coefficients:
                      minItems: 1
                      maxItems: 100001
                      type: array
                      items:
                        type: number
                      description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                    domain:
                      type: array
                      prefixItems:
                        - type: number
                        - type: number
                      items: false
                      minItems: 2
                      maxItems: 2
                      description: The interval [a, b], with a < b.
                    degree:
                      description: Ignored, so that a result can be posted back whole.
                    variables:
                      description: Ignored, so that a result can be posted back whole.
                    indices:
                      description: Ignored, so that a result can be posted back whole.
                    pieces:
                      description: "In place of `coefficients`: series that cover the domain in rising x."
                      minItems: 1
                      maxItems: 1000
                      type: array
                      items:
                        type: object
                        properties:
                          coefficients:
                            minItems: 1
                            maxItems: 100001
                            type: array
                            items:
                              type: number
                            description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                          domain:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                          degree:
                            description: Ignored, so that a result can be posted back whole.
                        required:
                          - coefficients
                          - domain
                        additionalProperties: false
                    breaks:
                      description: One between each two pieces. By default, each is of the kind `given`.
                      maxItems: 999
                      type: array
                      items:
                        type: object
                        properties:
                          x:
                            type: number
                          kind:
                            type: string
                            enum:
                              - jump
                              - kink
                              - given
                              - detail
                          interval:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                        required:
                          - x
                          - kind
                          - interval
                    xScale:
                      description: With `log`, t is the image of ln x in [ln a, ln b].
                      type: string
                      enum:
                        - linear
                        - log
                    yScale:
                      description: p is ln y with `log`, and ln(y/(1 − y)) with `logit`.
                      type: string
                      enum:
                        - linear
                        - log
                        - logit
                    where:
                      description: Ignored, so that a result can be posted back whole.
                    goal:
                      description: Ignored, so that a result can be posted back whole.
                    found:
                      description: Ignored, so that a result can be posted back whole.
                    errorBound:
                      description: A bound on max |p − f|, on the `yScale`. With it, the answer has `intervals`.
                      type: number
                      minimum: 0
                    confidence:
                      description: Ignored, so that a result can be posted back whole.
                    samplesUsed:
                      description: Ignored, so that a result can be posted back whole.
                    band:
                      description: Holds f, with straight lines between its points. It serves as `errorBound` does, and is sharper.
                      anyOf:
                        - type: object
                          properties:
                            x:
                              minItems: 2
                              maxItems: 1000000
                              type: array
                              items:
                                type: number
                            lower:
                              minItems: 2
                              maxItems: 1000000
                              type: array
                              items:
                                type: number
                            upper:
                              minItems: 2
                              maxItems: 1000000
                              type: array
                              items:
                                type: number
                          required:
                            - x
                            - lower
                            - upper
                        - type: "null"
                    nodes:
                      description: Ignored, so that a result can be posted back whole.
                    method:
                      description: Ignored, so that a result can be posted back whole.
                    seed:
                      description: Ignored, so that a result can be posted back whole.
                    stoppedBy:
                      description: Ignored, so that a result can be posted back whole.
                    warnings:
                      description: Ignored, so that a result can be posted back whole.
                    validation:
                      description: Ignored, so that a result can be posted back whole.
                    uncertainty:
                      description: Ignored, so that a result can be posted back whole.
                    trueError:
                      description: Ignored, so that a result can be posted back whole.
                    id:
                      description: Ignored, so that a result can be posted back whole.
                    columns:
                      description: Ignored, so that a result can be posted back whole.
                    dateColumns:
                      description: Ignored, so that a result can be posted back whole.
                    outputs:
                      description: A result with several, in place of the other fields.
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: object
                        properties: {}
                        additionalProperties: {}
                    output:
                      description: Which of the `outputs` is meant.
                      type: string
                    level:
                      default: 0
                      description: The value at which `roots` are sought.
                      type: number
                  required:
                    - domain
                  additionalProperties: false
                  examples:
                    - coefficients:
                        - 1.5
                        - 2
                        - 0.5
                      domain:
                        - 0
                        - 2
                      level: 2
                      errorBound: 0.01
                - type: object
                  properties:
                    coefficients:
                      minItems: 1
                      maxItems: 100001
                      type: array
                      items:
                        type: number
                      description: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ). In several variables, at most 5000 terms.
                    degree:
                      description: Ignored, so that a result can be posted back whole.
                    variables:
                      minItems: 1
                      maxItems: 20
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            type: string
                            maxLength: 63
                            pattern: ^[A-Za-z]\w*$
                          domain:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                            description: The interval [a, b], with a < b.
                          scale:
                            description: With `log`, t is the image of its logarithm in [ln a, ln b].
                            type: string
                            enum:
                              - linear
                              - log
                          step:
                            description: It is sampled only at a + k·step, such as whole numbers.
                            type: number
                            exclusiveMinimum: 0
                          choices:
                            minItems: 2
                            maxItems: 20
                            type: array
                            items:
                              type: string
                              minLength: 1
                              maxLength: 200
                            description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                        required:
                          - name
                        additionalProperties: false
                      description: From 1 to 20 inputs. Every x is then an array in this order.
                    indices:
                      maxItems: 100001
                      type: array
                      items:
                        type: array
                        items:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                      description: "For each term, its degree in each variable: at most 256 where there are several."
                    yScale:
                      description: p is ln y with `log`, and ln(y/(1 − y)) with `logit`.
                      type: string
                      enum:
                        - linear
                        - log
                        - logit
                    where:
                      type: string
                      minLength: 1
                      maxLength: 2000
                      description: A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.
                    goal:
                      description: Ignored, so that a result can be posted back whole.
                    found:
                      description: Ignored, so that a result can be posted back whole.
                    errorBound:
                      description: Ignored, so that a result can be posted back whole.
                    confidence:
                      description: Ignored, so that a result can be posted back whole.
                    samplesUsed:
                      description: Ignored, so that a result can be posted back whole.
                    band:
                      description: Ignored, so that a result can be posted back whole.
                    nodes:
                      description: Ignored, so that a result can be posted back whole.
                    method:
                      description: Ignored, so that a result can be posted back whole.
                    seed:
                      description: Ignored, so that a result can be posted back whole.
                    stoppedBy:
                      description: Ignored, so that a result can be posted back whole.
                    warnings:
                      description: Ignored, so that a result can be posted back whole.
                    validation:
                      description: Ignored, so that a result can be posted back whole.
                    uncertainty:
                      description: Ignored, so that a result can be posted back whole.
                    trueError:
                      description: Ignored, so that a result can be posted back whole.
                    id:
                      description: Ignored, so that a result can be posted back whole.
                    columns:
                      description: Ignored, so that a result can be posted back whole.
                    dateColumns:
                      description: Ignored, so that a result can be posted back whole.
                    outputs:
                      description: A result with several, in place of the other fields.
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: object
                        properties: {}
                        additionalProperties: {}
                    output:
                      description: Which of the `outputs` is meant.
                      type: string
                  required:
                    - coefficients
                    - variables
                    - indices
                  additionalProperties: false
            example:
              coefficients:
                - 1.5
                - 2
                - 0.5
              domain:
                - 0
                - 2
              level: 2
              errorBound: 0.01
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                anyOf:
                  - type: object
                    properties:
                      integral:
                        type: number
                        description: Over the domain.
                      roots:
                        type: array
                        items:
                          type: number
                        description: The x with p = level, rising, each once. A constant has none, nor has a jump.
                      minimum:
                        type: object
                        properties:
                          x:
                            type: number
                          y:
                            type: number
                        required:
                          - x
                          - y
                        additionalProperties: false
                        description: The least value on the domain, ends and limits at jumps included.
                      maximum:
                        type: object
                        properties:
                          x:
                            type: number
                          y:
                            type: number
                        required:
                          - x
                          - y
                        additionalProperties: false
                        description: The greatest value on the domain, ends and limits at jumps included.
                      extrema:
                        type: array
                        items:
                          type: object
                          properties:
                            x:
                              type: number
                            y:
                              type: number
                            kind:
                              type: string
                              enum:
                                - minimum
                                - maximum
                            certain:
                              description: Whether f surely has such an extremum. Only with `band` or `errorBound`.
                              type: boolean
                          required:
                            - x
                            - y
                            - kind
                          additionalProperties: false
                        description: The local extrema inside the domain, in rising x.
                      derivative:
                        description: "p′, as a series or in pieces. Left out on a `log` or `logit` scale, where it is neither: use /evaluate."
                        anyOf:
                          - type: object
                            properties:
                              coefficients:
                                type: array
                                items:
                                  type: number
                              domain:
                                type: array
                                prefixItems:
                                  - type: number
                                  - type: number
                                items: false
                                minItems: 2
                                maxItems: 2
                            required:
                              - coefficients
                              - domain
                            additionalProperties: false
                          - type: object
                            properties:
                              pieces:
                                type: array
                                items:
                                  type: object
                                  properties:
                                    coefficients:
                                      type: array
                                      items:
                                        type: number
                                    domain:
                                      type: array
                                      prefixItems:
                                        - type: number
                                        - type: number
                                      items: false
                                      minItems: 2
                                      maxItems: 2
                                  required:
                                    - coefficients
                                    - domain
                                  additionalProperties: false
                              domain:
                                type: array
                                prefixItems:
                                  - type: number
                                  - type: number
                                items: false
                                minItems: 2
                                maxItems: 2
                            required:
                              - pieces
                              - domain
                            additionalProperties: false
                      intervals:
                        description: Only with `band` or `errorBound`. Without `band`, the band is p ± errorBound.
                        type: object
                        properties:
                          roots:
                            type: array
                            items:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            description: "Where f may equal the level: the band holds it."
                          minimum:
                            type: array
                            items:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            description: "Where f may be least: the band reaches down to the least of its upper edge."
                          maximum:
                            type: array
                            items:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            description: "Where f may be greatest: the band reaches up to the greatest of its lower edge."
                        required:
                          - roots
                          - minimum
                          - maximum
                        additionalProperties: false
                    required:
                      - integral
                      - roots
                      - minimum
                      - maximum
                      - extrema
                    additionalProperties: false
                  - type: object
                    properties:
                      integral:
                        description: Of y over the box, in the variables' own units. With `where`, over the region; left out if that is under
                          0.3% of the box.
                        type: number
                      integralError:
                        description: "In several variables with `where`, or on a `log` or `logit` `yScale`: an estimate of the cubature's own
                          error."
                        type: number
                      minimum:
                        type: object
                        properties:
                          x:
                            type: array
                            items:
                              type:
                                - number
                                - string
                          y:
                            type: number
                        required:
                          - x
                          - y
                        additionalProperties: false
                        description: The least value on the box or in its region, faces and corners included.
                      maximum:
                        type: object
                        properties:
                          x:
                            type: array
                            items:
                              type:
                                - number
                                - string
                          y:
                            type: number
                        required:
                          - x
                          - y
                        additionalProperties: false
                        description: The greatest value on the box or in its region, faces and corners included.
                      sensitivity:
                        description: Sobol's indices of p, which is y on its `yScale`, for inputs uniform on their own scales or steps. Left out
                          with `where`.
                        type: object
                        propertyNames:
                          type: string
                        additionalProperties:
                          type: object
                          properties:
                            first:
                              type: number
                              description: The share of the variance that this variable explains alone.
                            total:
                              type: number
                              description: The share that it has a part in, interactions included.
                            firstInterval:
                              description: Holds that index of f, with the result's confidence. It needs `uncertainty` or `errorBound`.
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            totalInterval:
                              description: Holds that index of f, with the result's confidence. It needs `uncertainty` or `errorBound`.
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                          required:
                            - first
                            - total
                          additionalProperties: false
                    required:
                      - minimum
                      - maximum
                    additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /slice:
    post:
      operationId: slice
      summary: Fix some of a result's variables
      tags:
        - Results
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                coefficients:
                  minItems: 1
                  maxItems: 100001
                  type: array
                  items:
                    type: number
                  description: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ). In several variables, at most 5000 terms.
                degree:
                  description: Ignored, so that a result can be posted back whole.
                variables:
                  minItems: 1
                  maxItems: 20
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b], with a < b.
                      scale:
                        description: With `log`, t is the image of its logarithm in [ln a, ln b].
                        type: string
                        enum:
                          - linear
                          - log
                      step:
                        description: It is sampled only at a + k·step, such as whole numbers.
                        type: number
                        exclusiveMinimum: 0
                      choices:
                        minItems: 2
                        maxItems: 20
                        type: array
                        items:
                          type: string
                          minLength: 1
                          maxLength: 200
                        description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                    required:
                      - name
                    additionalProperties: false
                  description: From 1 to 20 inputs. Every x is then an array in this order.
                indices:
                  maxItems: 100001
                  type: array
                  items:
                    type: array
                    items:
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                  description: "For each term, its degree in each variable: at most 256 where there are several."
                yScale:
                  description: p is ln y with `log`, and ln(y/(1 − y)) with `logit`.
                  type: string
                  enum:
                    - linear
                    - log
                    - logit
                where:
                  type: string
                  minLength: 1
                  maxLength: 2000
                  description: A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.
                goal:
                  description: Ignored, so that a result can be posted back whole.
                found:
                  description: Ignored, so that a result can be posted back whole.
                errorBound:
                  description: Ignored, so that a result can be posted back whole.
                confidence:
                  description: Ignored, so that a result can be posted back whole.
                samplesUsed:
                  description: Ignored, so that a result can be posted back whole.
                band:
                  description: Ignored, so that a result can be posted back whole.
                nodes:
                  description: Ignored, so that a result can be posted back whole.
                method:
                  description: Ignored, so that a result can be posted back whole.
                seed:
                  description: Ignored, so that a result can be posted back whole.
                stoppedBy:
                  description: Ignored, so that a result can be posted back whole.
                warnings:
                  description: Ignored, so that a result can be posted back whole.
                validation:
                  description: Ignored, so that a result can be posted back whole.
                uncertainty:
                  description: Ignored, so that a result can be posted back whole.
                trueError:
                  description: Ignored, so that a result can be posted back whole.
                id:
                  description: Ignored, so that a result can be posted back whole.
                columns:
                  description: Ignored, so that a result can be posted back whole.
                dateColumns:
                  description: Ignored, so that a result can be posted back whole.
                outputs:
                  description: A result with several, in place of the other fields.
                  type: object
                  propertyNames:
                    type: string
                  additionalProperties:
                    type: object
                    properties: {}
                    additionalProperties: {}
                output:
                  description: Which of the `outputs` is meant.
                  type: string
                at:
                  type: object
                  propertyNames:
                    type: string
                  additionalProperties:
                    type:
                      - number
                      - string
                  description: The value of each variable to fix, by name. One must stay free.
              required:
                - coefficients
                - variables
                - indices
                - at
              additionalProperties: false
            example:
              variables:
                - name: load
                  domain:
                    - 0
                    - 2
                - name: rate
                  domain:
                    - -1
                    - 1
              coefficients:
                - 1
                - 1
              indices:
                - - 0
                  - 1
                - - 1
                  - 1
              errorBound: 0.01
              at:
                rate: 0.5
      responses:
        "200":
          description: With one variable left, an ordinary result with `domain`; with more, or with `choices`, one with `variables`.
          content:
            application/json:
              schema:
                type: object
                properties:
                  yScale:
                    description: As requested. p and `errorBound` are on this scale.
                    type: string
                    enum:
                      - linear
                      - log
                      - logit
                  errorBound:
                    type: number
                    description: max |p − f| over the domain is at most this, with the stated confidence.
                  confidence:
                    type: number
                  samplesUsed:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: Samples in answered oracle calls.
                  method:
                    type: string
                  seed:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: The seed that repeats this run.
                  stoppedBy:
                    type: string
                    enum:
                      - budget
                      - tolerance
                      - resolved
                    description: "`resolved` means that no noise was left to average."
                  warnings:
                    type: array
                    items:
                      type: object
                      properties:
                        code:
                          type: string
                          enum:
                            - unresolved
                            - missing-values
                            - no-variation
                            - drift
                            - tolerance-not-reached
                            - sparse-data
                            - outliers
                            - correlated-noise
                            - several-blocks
                            - wide-domain
                            - wide-range
                            - possible-crossing
                            - negative-base
                            - outside-region
                            - changed-oracle
                            - other-settings
                            - infeasible
                        message:
                          type: string
                          description: Says what to do.
                      required:
                        - code
                        - message
                      additionalProperties: false
                  domain:
                    type: array
                    prefixItems:
                      - type: number
                      - type: number
                    items: false
                    minItems: 2
                    maxItems: 2
                    description: The interval [a, b].
                  degree:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  xScale:
                    description: As requested. With `log`, t is the image of ln x in [ln a, ln b].
                    type: string
                    enum:
                      - linear
                      - log
                  where:
                    description: As requested. The result says nothing of f where this is false.
                    type: string
                  uncertainty:
                    type: object
                    properties:
                      indices:
                        type: array
                        items:
                          type: array
                          items:
                            type: integer
                            minimum: 0
                            maximum: 9007199254740991
                        description: For each term, its degree in each variable.
                      rows:
                        type: array
                        items:
                          type: array
                          items:
                            type: number
                        description: Each holds the coefficients of a series eᵣ in those terms.
                      rest:
                        type: number
                        minimum: 0
                    required:
                      - indices
                      - rows
                      - rest
                    additionalProperties: false
                    description: At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.
                  variables:
                    minItems: 1
                    maxItems: 20
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                          maxLength: 63
                          pattern: ^[A-Za-z]\w*$
                        domain:
                          type: array
                          prefixItems:
                            - type: number
                            - type: number
                          items: false
                          minItems: 2
                          maxItems: 2
                          description: The interval [a, b], with a < b.
                        scale:
                          description: With `log`, t is the image of its logarithm in [ln a, ln b].
                          type: string
                          enum:
                            - linear
                            - log
                        step:
                          description: It is sampled only at a + k·step, such as whole numbers.
                          type: number
                          exclusiveMinimum: 0
                        choices:
                          minItems: 2
                          maxItems: 20
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 200
                          description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                      required:
                        - name
                      additionalProperties: false
                    description: From 1 to 20 inputs. Every x is then an array in this order.
                  indices:
                    maxItems: 100001
                    type: array
                    items:
                      type: array
                      items:
                        type: integer
                        minimum: 0
                        maximum: 9007199254740991
                    description: "For each term, its degree in each variable: at most 256 where there are several."
                  coefficients:
                    type: array
                    items:
                      type: number
                required:
                  - coefficients
                additionalProperties: false
                description: With one variable left, an ordinary result with `domain`; with more, or with `choices`, one with
                  `variables`.
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /export:
    post:
      operationId: export
      summary: Write a result as a self-contained function
      tags:
        - Results
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - type: object
                  properties:
                    coefficients:
                      minItems: 1
                      maxItems: 100001
                      type: array
                      items:
                        type: number
                      description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                    domain:
                      type: array
                      prefixItems:
                        - type: number
                        - type: number
                      items: false
                      minItems: 2
                      maxItems: 2
                      description: The interval [a, b], with a < b.
                    degree:
                      description: Ignored, so that a result can be posted back whole.
                    variables:
                      description: Ignored, so that a result can be posted back whole.
                    indices:
                      description: Ignored, so that a result can be posted back whole.
                    pieces:
                      description: "In place of `coefficients`: series that cover the domain in rising x."
                      minItems: 1
                      maxItems: 1000
                      type: array
                      items:
                        type: object
                        properties:
                          coefficients:
                            minItems: 1
                            maxItems: 100001
                            type: array
                            items:
                              type: number
                            description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                          domain:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                          degree:
                            description: Ignored, so that a result can be posted back whole.
                        required:
                          - coefficients
                          - domain
                        additionalProperties: false
                    breaks:
                      description: One between each two pieces. By default, each is of the kind `given`.
                      maxItems: 999
                      type: array
                      items:
                        type: object
                        properties:
                          x:
                            type: number
                          kind:
                            type: string
                            enum:
                              - jump
                              - kink
                              - given
                              - detail
                          interval:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                        required:
                          - x
                          - kind
                          - interval
                    xScale:
                      description: With `log`, t is the image of ln x in [ln a, ln b].
                      type: string
                      enum:
                        - linear
                        - log
                    yScale:
                      description: p is ln y with `log`, and ln(y/(1 − y)) with `logit`.
                      type: string
                      enum:
                        - linear
                        - log
                        - logit
                    where:
                      description: Ignored, so that a result can be posted back whole.
                    goal:
                      description: Ignored, so that a result can be posted back whole.
                    found:
                      description: Ignored, so that a result can be posted back whole.
                    errorBound:
                      description: Ignored, so that a result can be posted back whole.
                    confidence:
                      description: Ignored, so that a result can be posted back whole.
                    samplesUsed:
                      description: Ignored, so that a result can be posted back whole.
                    band:
                      description: Ignored, so that a result can be posted back whole.
                    nodes:
                      description: Ignored, so that a result can be posted back whole.
                    method:
                      description: Ignored, so that a result can be posted back whole.
                    seed:
                      description: Ignored, so that a result can be posted back whole.
                    stoppedBy:
                      description: Ignored, so that a result can be posted back whole.
                    warnings:
                      description: Ignored, so that a result can be posted back whole.
                    validation:
                      description: Ignored, so that a result can be posted back whole.
                    uncertainty:
                      description: Ignored, so that a result can be posted back whole.
                    trueError:
                      description: Ignored, so that a result can be posted back whole.
                    id:
                      description: Ignored, so that a result can be posted back whole.
                    columns:
                      description: Ignored, so that a result can be posted back whole.
                    dateColumns:
                      description: Ignored, so that a result can be posted back whole.
                    outputs:
                      description: A result with several, in place of the other fields.
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: object
                        properties: {}
                        additionalProperties: {}
                    output:
                      description: Which of the `outputs` is meant.
                      type: string
                    format:
                      type: string
                      enum:
                        - python
                        - javascript
                        - c
                        - r
                        - matlab
                      description: The language.
                  required:
                    - domain
                    - format
                  additionalProperties: false
                  examples:
                    - coefficients:
                        - 1.5
                        - 2
                        - 0.5
                      domain:
                        - 0
                        - 2
                      format: python
                - type: object
                  properties:
                    coefficients:
                      minItems: 1
                      maxItems: 100001
                      type: array
                      items:
                        type: number
                      description: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ). In several variables, at most 5000 terms.
                    degree:
                      description: Ignored, so that a result can be posted back whole.
                    variables:
                      minItems: 1
                      maxItems: 20
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            type: string
                            maxLength: 63
                            pattern: ^[A-Za-z]\w*$
                          domain:
                            type: array
                            prefixItems:
                              - type: number
                              - type: number
                            items: false
                            minItems: 2
                            maxItems: 2
                            description: The interval [a, b], with a < b.
                          scale:
                            description: With `log`, t is the image of its logarithm in [ln a, ln b].
                            type: string
                            enum:
                              - linear
                              - log
                          step:
                            description: It is sampled only at a + k·step, such as whole numbers.
                            type: number
                            exclusiveMinimum: 0
                          choices:
                            minItems: 2
                            maxItems: 20
                            type: array
                            items:
                              type: string
                              minLength: 1
                              maxLength: 200
                            description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                        required:
                          - name
                        additionalProperties: false
                      description: From 1 to 20 inputs. Every x is then an array in this order.
                    indices:
                      maxItems: 100001
                      type: array
                      items:
                        type: array
                        items:
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                      description: "For each term, its degree in each variable: at most 256 where there are several."
                    yScale:
                      description: p is ln y with `log`, and ln(y/(1 − y)) with `logit`.
                      type: string
                      enum:
                        - linear
                        - log
                        - logit
                    where:
                      type: string
                      minLength: 1
                      maxLength: 2000
                      description: A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.
                    goal:
                      description: Ignored, so that a result can be posted back whole.
                    found:
                      description: Ignored, so that a result can be posted back whole.
                    errorBound:
                      description: Ignored, so that a result can be posted back whole.
                    confidence:
                      description: Ignored, so that a result can be posted back whole.
                    samplesUsed:
                      description: Ignored, so that a result can be posted back whole.
                    band:
                      description: Ignored, so that a result can be posted back whole.
                    nodes:
                      description: Ignored, so that a result can be posted back whole.
                    method:
                      description: Ignored, so that a result can be posted back whole.
                    seed:
                      description: Ignored, so that a result can be posted back whole.
                    stoppedBy:
                      description: Ignored, so that a result can be posted back whole.
                    warnings:
                      description: Ignored, so that a result can be posted back whole.
                    validation:
                      description: Ignored, so that a result can be posted back whole.
                    uncertainty:
                      description: Ignored, so that a result can be posted back whole.
                    trueError:
                      description: Ignored, so that a result can be posted back whole.
                    id:
                      description: Ignored, so that a result can be posted back whole.
                    columns:
                      description: Ignored, so that a result can be posted back whole.
                    dateColumns:
                      description: Ignored, so that a result can be posted back whole.
                    outputs:
                      description: A result with several, in place of the other fields.
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: object
                        properties: {}
                        additionalProperties: {}
                    output:
                      description: Which of the `outputs` is meant.
                      type: string
                    format:
                      type: string
                      enum:
                        - python
                        - javascript
                        - c
                        - r
                        - matlab
                      description: The language.
                  required:
                    - coefficients
                    - variables
                    - indices
                    - format
                  additionalProperties: false
            example:
              coefficients:
                - 1.5
                - 2
                - 0.5
              domain:
                - 0
                - 2
              format: python
      responses:
        "200":
          description: The source code.
          content:
            text/plain:
              schema:
                type: string
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /truth:
    post:
      operationId: truth
      summary: Evaluate a synthetic oracle's true f and σ, to judge a result against
      tags:
        - Results
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                oracle:
                  type: object
                  properties:
                    type:
                      type: string
                      enum:
                        - synthetic
                    preset:
                      description: A ready-made oracle, in place of `f`; see GET /presets.
                      type: string
                      enum:
                        - runge-burst
                        - runge-half
                        - runge-edge
                        - runge-sine
                        - runge-half-strong
                        - runge-half-floor
                        - runge-edge-weak
                        - runge-uniform
                        - runge-dependent
                        - queue-wait
                        - option-price
                        - ishigami
                        - queue-rates
                        - two-stations
                    f:
                      anyOf:
                        - description: The true function. A number, or a formula in x, or in the names of `variables`, of at most 2000 characters
                            and 64 levels.
                          type:
                            - string
                            - number
                        - minItems: 1
                          maxItems: 16
                          type: array
                          items:
                            description: The true function. A number, or a formula in x, or in the names of `variables`, of at most 2000 characters
                              and 64 levels.
                            type:
                              - string
                              - number
                      description: The true function. A number, or a formula in x, or in the names of `variables`, of at most 2000 characters
                        and 64 levels. With `outputs`, an array with one for each.
                    sigma:
                      anyOf:
                        - description: The standard deviation of one sample; by default the preset's, or 0. A number, or a formula in x, or in the
                            names of `variables`, of at most 2000 characters and 64 levels.
                          type:
                            - string
                            - number
                        - minItems: 1
                          maxItems: 16
                          type: array
                          items:
                            description: The standard deviation of one sample; by default the preset's, or 0. A number, or a formula in x, or in the
                              names of `variables`, of at most 2000 characters and 64 levels.
                            type:
                              - string
                              - number
                      description: The standard deviation of one sample; by default the preset's, or 0. A number, or a formula in x, or in the
                        names of `variables`, of at most 2000 characters and 64 levels. With `outputs`, an array with
                        one for each.
                    noise:
                      description: Scaled to `sigma`; `normal` by default. `bernoulli` gives 1 with probability `f`, and has no use for
                        `sigma`.
                      type: string
                      enum:
                        - normal
                        - uniform
                        - laplace
                        - student-t
                        - bernoulli
                    degreesOfFreedom:
                      description: Of `student-t` noise; 5 by default.
                      type: number
                      exclusiveMinimum: 2
                    correlation:
                      description: Between the noise of the j-th samples at any two x. Samples at one x stay independent.
                      type: number
                      minimum: 0
                      maximum: 1
                  required:
                    - type
                  additionalProperties: false
                  title: Synthetic oracle
                  description: A known function plus simulated noise.
                x:
                  maxItems: 50000
                  type: array
                  items:
                    anyOf:
                      - type: number
                      - type: array
                        items:
                          type: number
                variables:
                  minItems: 1
                  maxItems: 20
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b], with a < b.
                      scale:
                        description: With `log`, t is the image of its logarithm in [ln a, ln b].
                        type: string
                        enum:
                          - linear
                          - log
                      step:
                        description: It is sampled only at a + k·step, such as whole numbers.
                        type: number
                        exclusiveMinimum: 0
                      choices:
                        minItems: 2
                        maxItems: 20
                        type: array
                        items:
                          type: string
                          minLength: 1
                          maxLength: 200
                        description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                    required:
                      - name
                    additionalProperties: false
                  description: From 1 to 20 inputs. Every x is then an array in this order.
                outputs:
                  minItems: 1
                  maxItems: 16
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      yScale:
                        type: string
                        enum:
                          - linear
                          - log
                          - logit
                    required:
                      - name
                    additionalProperties: false
                  description: From 1 to 16 outputs of one run. Every y is then an array in this order, or an object with these names
                    (`adaptive`).
                output:
                  description: Which of the `outputs`; the first by default.
                  type: string
              required:
                - oracle
                - x
              additionalProperties: false
            example:
              oracle:
                type: synthetic
                f: log(x)
                sigma: x/10
              x:
                - 0
                - 1
                - 2
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  f:
                    type: array
                    items:
                      type:
                        - number
                        - "null"
                    description: The mean at each x; null where it is undefined.
                  sigma:
                    type: array
                    items:
                      type:
                        - number
                        - "null"
                    description: The noise of one sample at each x; null where it is undefined.
                required:
                  - f
                  - sigma
                additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /fit:
    post:
      operationId: fit
      summary: Fit samples that exist already, as JSON or as a table
      tags:
        - Results
      description: The body may also be a table (`curl --data-binary @runs.csv`), under any content type. The query parameters
        are for tables, and are needed only where one is ambiguous.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                x:
                  maxItems: 2000000
                  type: array
                  items:
                    anyOf:
                      - type:
                          - number
                          - "null"
                      - minItems: 1
                        maxItems: 20
                        type: array
                        items:
                          type:
                            - number
                            - string
                            - "null"
                  description: In any order, repeated or not. For several variables, a row for each sample, with numbers, and strings for
                    choices.
                y:
                  maxItems: 2000000
                  type: array
                  items:
                    anyOf:
                      - type:
                          - number
                          - "null"
                      - type: array
                        items: {}
                      - type: object
                        properties: {}
                        additionalProperties: {}
                  description: A sample for each x; null where it is missing. With `outputs`, each is an array or an object.
                sigma:
                  description: The noise of one sample, for all rows or for each. By default it is learnt from the data.
                  anyOf:
                    - type: number
                      exclusiveMinimum: 0
                    - maxItems: 2000000
                      type: array
                      items:
                        type:
                          - number
                          - "null"
                domain:
                  description: The interval [a, b]. By default, from the least x to the greatest.
                  type: array
                  prefixItems:
                    - type: number
                    - type: number
                  items: false
                  minItems: 2
                  maxItems: 2
                degree:
                  description: Fit by plain least squares at this degree, weighted only by a given `sigma`.
                  type: integer
                  minimum: 0
                  maximum: 1000
                maxDegree:
                  type: integer
                  minimum: 0
                  maximum: 9007199254740991
                  description: An upper limit on the result's degree.
                confidence:
                  default: 0.95
                  description: For `errorBound` and `band`.
                  type: number
                  exclusiveMinimum: 0
                  maximum: 0.999999
                missing:
                  description: Values of y that are error codes, such as `[-9999]`, and count as missing.
                  maxItems: 100
                  type: array
                  items:
                    type: number
                xScale:
                  description: With `log`, nodes, fit and bound all work in ln x (`adaptive`).
                  type: string
                  enum:
                    - linear
                    - log
                yScale:
                  description: The polynomial follows ln f or logit f, and `errorBound` is on that scale. f is still the mean of the
                    samples (`adaptive`).
                  type: string
                  enum:
                    - linear
                    - log
                    - logit
                split:
                  description: "Fit in pieces: `auto` finds jumps and kinks, and a list of x gives them (`adaptive`)."
                  anyOf:
                    - type: string
                      enum:
                        - auto
                    - maxItems: 63
                      type: array
                      items:
                        type: number
                variables:
                  description: For several variables. By default each spans its values, on a linear scale.
                  minItems: 1
                  maxItems: 20
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b], with a < b.
                      scale:
                        description: With `log`, t is the image of its logarithm in [ln a, ln b].
                        type: string
                        enum:
                          - linear
                          - log
                      step:
                        description: It is sampled only at a + k·step, such as whole numbers.
                        type: number
                        exclusiveMinimum: 0
                      choices:
                        minItems: 2
                        maxItems: 20
                        type: array
                        items:
                          type: string
                          minLength: 1
                          maxLength: 200
                        description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                    required:
                      - name
                    additionalProperties: false
                where:
                  type: string
                  minLength: 1
                  maxLength: 2000
                  description: A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.
                outputs:
                  minItems: 1
                  maxItems: 16
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        maxLength: 63
                        pattern: ^[A-Za-z]\w*$
                      yScale:
                        type: string
                        enum:
                          - linear
                          - log
                          - logit
                    required:
                      - name
                    additionalProperties: false
                  description: From 1 to 16 outputs of one run. Every y is then an array in this order, or an object with these names
                    (`adaptive`).
              required:
                - x
                - y
              additionalProperties: false
            example:
              x:
                - 0
                - 1
                - 2
                - 3
                - 4
                - 5
                - 6
                - 7
                - 8
                - 9
                - 10
                - 11
              y:
                - 0.1
                - 0.9
                - 2.1
                - 2.8
                - 3.9
                - 4.4
                - 5.2
                - 5.5
                - 6.1
                - 6.2
                - 6.6
                - 6.5
          text/csv:
            schema:
              type: string
              description: A column of x and one of y. Other columns and a header may be there.
            example: |
              x,y
              0,1.02
              1,2.95
              2,5.01
              3,7.04
              4,8.97
              5,11.01
          text/tab-separated-values:
            schema:
              type: string
              description: A column of x and one of y. Other columns and a header may be there.
          text/plain:
            schema:
              type: string
              description: A column of x and one of y. Other columns and a header may be there.
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
              description: An .xlsx workbook.
      parameters:
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: x
          required: false
          description: The column of x (for several variables, their columns with commas between), by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: y
          required: false
          description: The column of y (for several outputs, their columns with commas between), by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: sigma
          required: false
          description: The column of the noise of one sample (`none` for no column), by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: count
          required: false
          description: The column of the number of samples that y is the mean of (`none` for no column), by name or by number from
            1.
        - schema:
            title: column:value
            type: string
            pattern: "^[^:]+:"
          in: query
          name: only
          required: false
          description: Keeps only the rows that have this value, such as `state:COMPLETE`.
        - schema:
            type: string
            maxLength: 40
          in: query
          name: encoding
          required: false
          description: Such as `utf-16le`, `windows-1251` or `shift_jis`.
        - schema:
            type: string
          in: query
          name: separator
          required: false
          description: "`comma`, `semicolon`, `tab`, `space`, `pipe`, or any one character."
        - schema:
            type: string
            enum:
              - point
              - comma
              - .
              - ","
          in: query
          name: decimal
          required: false
          description: The decimal mark. The other one is then read as grouping thousands.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether the first row, after `skip`, names the columns.
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: skip
          required: false
          description: The number of lines to ignore at the top.
        - schema:
            type: string
            enum:
              - dmy
              - mdy
              - ymd
          in: query
          name: dates
          required: false
          description: The order of day, month and year. Dates become Unix seconds.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: sheet
          required: false
          description: The sheet of an .xlsx workbook, by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: block
          required: false
          description: The block of a file that holds several tables, by name or by number from 1.
        - schema:
            type: array
            prefixItems:
              - type: number
              - type: number
            items: false
            minItems: 2
            maxItems: 2
          in: query
          name: domain
          required: false
          description: The interval [a, b]. By default, from the least x to the greatest.
        - schema:
            type: integer
            minimum: 0
            maximum: 1000
          in: query
          name: degree
          required: false
          description: Fit by plain least squares at this degree, weighted only by a given `sigma`.
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: maxDegree
          required: false
          description: An upper limit on the result's degree.
        - schema:
            default: 0.95
            type: number
            exclusiveMinimum: 0
            maximum: 0.999999
          in: query
          name: confidence
          required: false
          description: For `errorBound` and `band`.
        - schema:
            maxItems: 100
            type: array
            items:
              type: number
          in: query
          name: missing
          required: false
          description: Values of y that are error codes, such as `[-9999]`, and count as missing.
        - schema:
            type: string
            enum:
              - linear
              - log
          in: query
          name: xScale
          required: false
          description: With `log`, nodes, fit and bound all work in ln x (`adaptive`).
        - schema:
            type: string
            enum:
              - linear
              - log
              - logit
          in: query
          name: yScale
          required: false
          description: The polynomial follows ln f or logit f, and `errorBound` is on that scale. f is still the mean of the
            samples (`adaptive`).
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - maxItems: 63
                type: array
                items:
                  type: number
          in: query
          name: split
          required: false
          description: "Fit in pieces: `auto` finds jumps and kinks, and a list of x gives them (`adaptive`)."
        - schema:
            minItems: 1
            maxItems: 20
            type: array
            items:
              type: object
              properties:
                name:
                  type: string
                  maxLength: 63
                  pattern: ^[A-Za-z]\w*$
                domain:
                  type: array
                  prefixItems:
                    - type: number
                    - type: number
                  items: false
                  minItems: 2
                  maxItems: 2
                  description: The interval [a, b], with a < b.
                scale:
                  description: With `log`, t is the image of its logarithm in [ln a, ln b].
                  type: string
                  enum:
                    - linear
                    - log
                step:
                  description: It is sampled only at a + k·step, such as whole numbers.
                  type: number
                  exclusiveMinimum: 0
                choices:
                  minItems: 2
                  maxItems: 20
                  type: array
                  items:
                    type: string
                    minLength: 1
                    maxLength: 200
                  description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
              required:
                - name
              additionalProperties: false
          in: query
          name: variables
          required: false
          description: For several variables. By default each spans its values, on a linear scale.
        - schema:
            type: string
            minLength: 1
            maxLength: 2000
          in: query
          name: where
          required: false
          description: A formula in the variables, such as `a + b <= 1`. Samples, bound and optima are only where it is true.
        - schema:
            minItems: 1
            maxItems: 16
            type: array
            items:
              type: object
              properties:
                name:
                  type: string
                  maxLength: 63
                  pattern: ^[A-Za-z]\w*$
                yScale:
                  type: string
                  enum:
                    - linear
                    - log
                    - logit
              required:
                - name
              additionalProperties: false
          in: query
          name: outputs
          required: false
          description: From 1 to 16 outputs of one run. Every y is then an array in this order, or an object with these names
            (`adaptive`).
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                anyOf:
                  - type: object
                    properties:
                      coefficients:
                        type: array
                        items:
                          type: number
                        description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                      domain:
                        type: array
                        prefixItems:
                          - type: number
                          - type: number
                        items: false
                        minItems: 2
                        maxItems: 2
                        description: The interval [a, b].
                      degree:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      variables:
                        description: As requested, in place of `domain`; there is then no `degree`.
                        minItems: 1
                        maxItems: 20
                        type: array
                        items:
                          type: object
                          properties:
                            name:
                              type: string
                              maxLength: 63
                              pattern: ^[A-Za-z]\w*$
                            domain:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                              description: The interval [a, b], with a < b.
                            scale:
                              description: With `log`, t is the image of its logarithm in [ln a, ln b].
                              type: string
                              enum:
                                - linear
                                - log
                            step:
                              description: It is sampled only at a + k·step, such as whole numbers.
                              type: number
                              exclusiveMinimum: 0
                            choices:
                              minItems: 2
                              maxItems: 20
                              type: array
                              items:
                                type: string
                                minLength: 1
                                maxLength: 200
                              description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                          required:
                            - name
                          additionalProperties: false
                      indices:
                        description: "With `variables`: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ), with only the terms that matter."
                        type: array
                        items:
                          type: array
                          items:
                            type: integer
                            minimum: -9007199254740991
                            maximum: 9007199254740991
                      pieces:
                        description: "With `split`, in place of `coefficients` and `degree`: in rising x, with no gaps."
                        type: array
                        items:
                          type: object
                          properties:
                            coefficients:
                              type: array
                              items:
                                type: number
                              description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                            domain:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                              description: The interval [a, b].
                            degree:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                          required:
                            - coefficients
                            - domain
                            - degree
                          additionalProperties: false
                      breaks:
                        description: Between the pieces. An x on one belongs to the right. `errorBound` holds outside the jumps' intervals.
                        type: array
                        items:
                          type: object
                          properties:
                            x:
                              type: number
                            kind:
                              type: string
                              enum:
                                - jump
                                - kink
                                - given
                                - detail
                            interval:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                          required:
                            - x
                            - kind
                            - interval
                          additionalProperties: false
                      xScale:
                        description: As requested. With `log`, t is the image of ln x in [ln a, ln b].
                        type: string
                        enum:
                          - linear
                          - log
                      yScale:
                        description: As requested. p and `errorBound` are on this scale.
                        type: string
                        enum:
                          - linear
                          - log
                          - logit
                      where:
                        description: As requested. The result says nothing of f where this is false.
                        type: string
                      goal:
                        description: As requested.
                        oneOf:
                          - type: object
                            properties:
                              type:
                                type: string
                                enum:
                                  - crossing
                              level:
                                type: number
                                description: The value of f whose crossings are wanted.
                              tolerance:
                                description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                anyOf:
                                  - type: number
                                    exclusiveMinimum: 0
                                  - minItems: 1
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: number
                                      exclusiveMinimum: 0
                              output:
                                description: Which of the `outputs` it is for; the first by default.
                                type: string
                            required:
                              - type
                              - level
                            additionalProperties: false
                          - type: object
                            properties:
                              type:
                                type: string
                                enum:
                                  - minimum
                                  - maximum
                              tolerance:
                                description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                anyOf:
                                  - type: number
                                    exclusiveMinimum: 0
                                  - minItems: 1
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: number
                                      exclusiveMinimum: 0
                              output:
                                description: Which of the `outputs` it is for; the first by default.
                                type: string
                              constraints:
                                description: The optimum is sought among the x at which the means of these outputs are within their limits.
                                maxItems: 16
                                type: array
                                items:
                                  type: object
                                  properties:
                                    output:
                                      type: string
                                    min:
                                      type: number
                                    max:
                                      type: number
                                  required:
                                    - output
                                  additionalProperties: false
                            required:
                              - type
                            additionalProperties: false
                      found:
                        type: array
                        items:
                          type: object
                          properties:
                            x:
                              anyOf:
                                - type: number
                                - type: array
                                  items:
                                    type:
                                      - number
                                      - string
                            interval:
                              anyOf:
                                - type: array
                                  prefixItems:
                                    - type: number
                                    - type: number
                                  items: false
                                  minItems: 2
                                  maxItems: 2
                                - type: array
                                  items:
                                    anyOf:
                                      - type: array
                                        prefixItems:
                                          - type: number
                                          - type: number
                                        items: false
                                        minItems: 2
                                        maxItems: 2
                                      - minItems: 1
                                        maxItems: 20
                                        type: array
                                        items:
                                          type: string
                              description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                            y:
                              type: number
                              description: f at x, in the user's own y, and corrected for the winner's curse.
                            yInterval:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            certain:
                              description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                                `constraints`: whether x meets them with the stated confidence."
                              type: boolean
                            outputs:
                              description: "With `constraints`: each of their outputs at x."
                              type: object
                              propertyNames:
                                type: string
                              additionalProperties:
                                type: object
                                properties:
                                  y:
                                    type: number
                                  yInterval:
                                    type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                required:
                                  - y
                                  - yInterval
                                additionalProperties: false
                          required:
                            - x
                            - interval
                            - y
                            - yInterval
                          additionalProperties: false
                        description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                          intervals together hold the truth with the stated confidence."
                      errorBound:
                        type: number
                        description: max |p − f| over the domain is at most this, with the stated confidence.
                      confidence:
                        type: number
                      samplesUsed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                        description: Samples in answered oracle calls.
                      band:
                        description: f lies between `lower` and `upper` at all x at once, with the stated confidence. Not in several variables.
                        type: object
                        properties:
                          x:
                            type: array
                            items:
                              type: number
                          lower:
                            type: array
                            items:
                              type: number
                          upper:
                            type: array
                            items:
                              type: number
                        required:
                          - x
                          - lower
                          - upper
                        additionalProperties: false
                      nodes:
                        description: What was sampled, in rising x. Left out above 20000 nodes.
                        type: object
                        properties:
                          x:
                            anyOf:
                              - type: array
                                items:
                                  type: number
                              - type: array
                                items:
                                  type: array
                                  items:
                                    type:
                                      - number
                                      - string
                          count:
                            type: array
                            items:
                              type: number
                          mean:
                            type: array
                            items:
                              type: number
                          sigma:
                            type: array
                            items:
                              type: number
                            description: The noise of one sample.
                        required:
                          - x
                          - count
                          - mean
                          - sigma
                        additionalProperties: false
                      method:
                        type: string
                        enum:
                          - adaptive
                          - least-squares
                        description: "`least-squares` where `degree` was given."
                      seed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                        description: The seed that repeats this run.
                      stoppedBy:
                        type: string
                        enum:
                          - budget
                          - tolerance
                          - resolved
                        description: "`resolved` means that no noise was left to average."
                      warnings:
                        type: array
                        items:
                          type: object
                          properties:
                            code:
                              type: string
                              enum:
                                - unresolved
                                - missing-values
                                - no-variation
                                - drift
                                - tolerance-not-reached
                                - sparse-data
                                - outliers
                                - correlated-noise
                                - several-blocks
                                - wide-domain
                                - wide-range
                                - possible-crossing
                                - negative-base
                                - outside-region
                                - changed-oracle
                                - other-settings
                                - infeasible
                            message:
                              type: string
                              description: Says what to do.
                          required:
                            - code
                            - message
                          additionalProperties: false
                      validation:
                        description: From leaving out each node in turn. In several variables, and for few samples in one.
                        type: object
                        properties:
                          rmsError:
                            type: number
                            description: Of `predicted` against the nodes' means, so it includes their noise.
                          q2:
                            type: number
                            description: The share of the variance of those means that `predicted` explains.
                          predicted:
                            description: In the order of `nodes`.
                            type: array
                            items:
                              type: number
                        required:
                          - rmsError
                          - q2
                        additionalProperties: false
                      uncertainty:
                        type: object
                        properties:
                          indices:
                            type: array
                            items:
                              type: array
                              items:
                                type: integer
                                minimum: 0
                                maximum: 9007199254740991
                            description: For each term, its degree in each variable.
                          rows:
                            type: array
                            items:
                              type: array
                              items:
                                type: number
                            description: Each holds the coefficients of a series eᵣ in those terms.
                          rest:
                            type: number
                            minimum: 0
                        required:
                          - indices
                          - rows
                          - rest
                        additionalProperties: false
                        description: At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.
                      columns:
                        type: object
                        properties:
                          x:
                            anyOf:
                              - anyOf:
                                  - type: string
                                  - type: integer
                                    minimum: -9007199254740991
                                    maximum: 9007199254740991
                              - type: array
                                items:
                                  anyOf:
                                    - type: string
                                    - type: integer
                                      minimum: -9007199254740991
                                      maximum: 9007199254740991
                          y:
                            anyOf:
                              - type: string
                              - type: integer
                                minimum: -9007199254740991
                                maximum: 9007199254740991
                        required:
                          - x
                          - y
                        additionalProperties: false
                        description: "Tables only: the columns that were used, each by its name, or by its number from 1 if it has none. With
                          `variables`, `x` lists them."
                      dateColumns:
                        type: array
                        items:
                          anyOf:
                            - type: string
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                        description: "Tables only: those of `columns` that held dates or times, which became Unix seconds."
                    required:
                      - errorBound
                      - confidence
                      - samplesUsed
                      - method
                      - seed
                      - stoppedBy
                      - warnings
                    additionalProperties: false
                  - type: object
                    properties:
                      samplesUsed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                        description: Samples in answered oracle calls.
                      confidence:
                        type: number
                      method:
                        type: string
                        enum:
                          - adaptive
                          - least-squares
                        description: "`least-squares` where `degree` was given."
                      seed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                        description: The seed that repeats this run.
                      stoppedBy:
                        type: string
                        enum:
                          - budget
                          - tolerance
                          - resolved
                        description: "`resolved` means that no noise was left to average."
                      warnings:
                        type: array
                        items:
                          type: object
                          properties:
                            code:
                              type: string
                              enum:
                                - unresolved
                                - missing-values
                                - no-variation
                                - drift
                                - tolerance-not-reached
                                - sparse-data
                                - outliers
                                - correlated-noise
                                - several-blocks
                                - wide-domain
                                - wide-range
                                - possible-crossing
                                - negative-base
                                - outside-region
                                - changed-oracle
                                - other-settings
                                - infeasible
                            message:
                              type: string
                              description: Says what to do.
                          required:
                            - code
                            - message
                          additionalProperties: false
                      goal:
                        description: As requested.
                        oneOf:
                          - type: object
                            properties:
                              type:
                                type: string
                                enum:
                                  - crossing
                              level:
                                type: number
                                description: The value of f whose crossings are wanted.
                              tolerance:
                                description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                anyOf:
                                  - type: number
                                    exclusiveMinimum: 0
                                  - minItems: 1
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: number
                                      exclusiveMinimum: 0
                              output:
                                description: Which of the `outputs` it is for; the first by default.
                                type: string
                            required:
                              - type
                              - level
                            additionalProperties: false
                          - type: object
                            properties:
                              type:
                                type: string
                                enum:
                                  - minimum
                                  - maximum
                              tolerance:
                                description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                anyOf:
                                  - type: number
                                    exclusiveMinimum: 0
                                  - minItems: 1
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: number
                                      exclusiveMinimum: 0
                              output:
                                description: Which of the `outputs` it is for; the first by default.
                                type: string
                              constraints:
                                description: The optimum is sought among the x at which the means of these outputs are within their limits.
                                maxItems: 16
                                type: array
                                items:
                                  type: object
                                  properties:
                                    output:
                                      type: string
                                    min:
                                      type: number
                                    max:
                                      type: number
                                  required:
                                    - output
                                  additionalProperties: false
                            required:
                              - type
                            additionalProperties: false
                      found:
                        type: array
                        items:
                          type: object
                          properties:
                            x:
                              anyOf:
                                - type: number
                                - type: array
                                  items:
                                    type:
                                      - number
                                      - string
                            interval:
                              anyOf:
                                - type: array
                                  prefixItems:
                                    - type: number
                                    - type: number
                                  items: false
                                  minItems: 2
                                  maxItems: 2
                                - type: array
                                  items:
                                    anyOf:
                                      - type: array
                                        prefixItems:
                                          - type: number
                                          - type: number
                                        items: false
                                        minItems: 2
                                        maxItems: 2
                                      - minItems: 1
                                        maxItems: 20
                                        type: array
                                        items:
                                          type: string
                              description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                            y:
                              type: number
                              description: f at x, in the user's own y, and corrected for the winner's curse.
                            yInterval:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                            certain:
                              description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                                `constraints`: whether x meets them with the stated confidence."
                              type: boolean
                            outputs:
                              description: "With `constraints`: each of their outputs at x."
                              type: object
                              propertyNames:
                                type: string
                              additionalProperties:
                                type: object
                                properties:
                                  y:
                                    type: number
                                  yInterval:
                                    type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                required:
                                  - y
                                  - yInterval
                                additionalProperties: false
                          required:
                            - x
                            - interval
                            - y
                            - yInterval
                          additionalProperties: false
                        description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                          intervals together hold the truth with the stated confidence."
                      id:
                        description: The job, where the run was stored.
                        type: string
                      outputs:
                        type: object
                        propertyNames:
                          type: string
                        additionalProperties:
                          type: object
                          properties:
                            coefficients:
                              type: array
                              items:
                                type: number
                              description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                            domain:
                              type: array
                              prefixItems:
                                - type: number
                                - type: number
                              items: false
                              minItems: 2
                              maxItems: 2
                              description: The interval [a, b].
                            degree:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                            variables:
                              description: As requested, in place of `domain`; there is then no `degree`.
                              minItems: 1
                              maxItems: 20
                              type: array
                              items:
                                type: object
                                properties:
                                  name:
                                    type: string
                                    maxLength: 63
                                    pattern: ^[A-Za-z]\w*$
                                  domain:
                                    type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                    description: The interval [a, b], with a < b.
                                  scale:
                                    description: With `log`, t is the image of its logarithm in [ln a, ln b].
                                    type: string
                                    enum:
                                      - linear
                                      - log
                                  step:
                                    description: It is sampled only at a + k·step, such as whole numbers.
                                    type: number
                                    exclusiveMinimum: 0
                                  choices:
                                    minItems: 2
                                    maxItems: 20
                                    type: array
                                    items:
                                      type: string
                                      minLength: 1
                                      maxLength: 200
                                    description: "In place of `domain`: strings with no order. Every x holds the string, and the series its index from 0."
                                required:
                                  - name
                                additionalProperties: false
                            indices:
                              description: "With `variables`: p = Σᵢ coefficients[i] · Πⱼ T(indices[i][j], tⱼ), with only the terms that matter."
                              type: array
                              items:
                                type: array
                                items:
                                  type: integer
                                  minimum: -9007199254740991
                                  maximum: 9007199254740991
                            pieces:
                              description: "With `split`, in place of `coefficients` and `degree`: in rising x, with no gaps."
                              type: array
                              items:
                                type: object
                                properties:
                                  coefficients:
                                    type: array
                                    items:
                                      type: number
                                    description: p(x) = Σ cₖ Tₖ(t), with t = (2x − a − b)/(b − a) and c₀ not halved.
                                  domain:
                                    type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                    description: The interval [a, b].
                                  degree:
                                    type: integer
                                    minimum: -9007199254740991
                                    maximum: 9007199254740991
                                required:
                                  - coefficients
                                  - domain
                                  - degree
                                additionalProperties: false
                            breaks:
                              description: Between the pieces. An x on one belongs to the right. `errorBound` holds outside the jumps' intervals.
                              type: array
                              items:
                                type: object
                                properties:
                                  x:
                                    type: number
                                  kind:
                                    type: string
                                    enum:
                                      - jump
                                      - kink
                                      - given
                                      - detail
                                  interval:
                                    type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                required:
                                  - x
                                  - kind
                                  - interval
                                additionalProperties: false
                            xScale:
                              description: As requested. With `log`, t is the image of ln x in [ln a, ln b].
                              type: string
                              enum:
                                - linear
                                - log
                            yScale:
                              description: As requested. p and `errorBound` are on this scale.
                              type: string
                              enum:
                                - linear
                                - log
                                - logit
                            where:
                              description: As requested. The result says nothing of f where this is false.
                              type: string
                            goal:
                              description: As requested.
                              oneOf:
                                - type: object
                                  properties:
                                    type:
                                      type: string
                                      enum:
                                        - crossing
                                    level:
                                      type: number
                                      description: The value of f whose crossings are wanted.
                                    tolerance:
                                      description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                      anyOf:
                                        - type: number
                                          exclusiveMinimum: 0
                                        - minItems: 1
                                          maxItems: 20
                                          type: array
                                          items:
                                            type: number
                                            exclusiveMinimum: 0
                                    output:
                                      description: Which of the `outputs` it is for; the first by default.
                                      type: string
                                  required:
                                    - type
                                    - level
                                  additionalProperties: false
                                - type: object
                                  properties:
                                    type:
                                      type: string
                                      enum:
                                        - minimum
                                        - maximum
                                    tolerance:
                                      description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                                      anyOf:
                                        - type: number
                                          exclusiveMinimum: 0
                                        - minItems: 1
                                          maxItems: 20
                                          type: array
                                          items:
                                            type: number
                                            exclusiveMinimum: 0
                                    output:
                                      description: Which of the `outputs` it is for; the first by default.
                                      type: string
                                    constraints:
                                      description: The optimum is sought among the x at which the means of these outputs are within their limits.
                                      maxItems: 16
                                      type: array
                                      items:
                                        type: object
                                        properties:
                                          output:
                                            type: string
                                          min:
                                            type: number
                                          max:
                                            type: number
                                        required:
                                          - output
                                        additionalProperties: false
                                  required:
                                    - type
                                  additionalProperties: false
                            found:
                              type: array
                              items:
                                type: object
                                properties:
                                  x:
                                    anyOf:
                                      - type: number
                                      - type: array
                                        items:
                                          type:
                                            - number
                                            - string
                                  interval:
                                    anyOf:
                                      - type: array
                                        prefixItems:
                                          - type: number
                                          - type: number
                                        items: false
                                        minItems: 2
                                        maxItems: 2
                                      - type: array
                                        items:
                                          anyOf:
                                            - type: array
                                              prefixItems:
                                                - type: number
                                                - type: number
                                              items: false
                                              minItems: 2
                                              maxItems: 2
                                            - minItems: 1
                                              maxItems: 20
                                              type: array
                                              items:
                                                type: string
                                    description: "With `variables`, one for each: with `choices`, the list of those that it may be."
                                  y:
                                    type: number
                                    description: f at x, in the user's own y, and corrected for the winner's curse.
                                  yInterval:
                                    type: array
                                    prefixItems:
                                      - type: number
                                      - type: number
                                    items: false
                                    minItems: 2
                                    maxItems: 2
                                  certain:
                                    description: "For a crossing: whether f surely passes the level here, rather than touching it or only coming near. With
                                      `constraints`: whether x meets them with the stated confidence."
                                    type: boolean
                                  outputs:
                                    description: "With `constraints`: each of their outputs at x."
                                    type: object
                                    propertyNames:
                                      type: string
                                    additionalProperties:
                                      type: object
                                      properties:
                                        y:
                                          type: number
                                        yInterval:
                                          type: array
                                          prefixItems:
                                            - type: number
                                            - type: number
                                          items: false
                                          minItems: 2
                                          maxItems: 2
                                      required:
                                        - y
                                        - yInterval
                                      additionalProperties: false
                                required:
                                  - x
                                  - interval
                                  - y
                                  - yInterval
                                additionalProperties: false
                              description: "With `goal`: each crossing in rising x, or each place that may be the optimum, likeliest first. The
                                intervals together hold the truth with the stated confidence."
                            errorBound:
                              type: number
                              description: max |p − f| over the domain is at most this, with the stated confidence.
                            confidence:
                              type: number
                            samplesUsed:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                              description: Samples in answered oracle calls.
                            band:
                              description: f lies between `lower` and `upper` at all x at once, with the stated confidence. Not in several variables.
                              type: object
                              properties:
                                x:
                                  type: array
                                  items:
                                    type: number
                                lower:
                                  type: array
                                  items:
                                    type: number
                                upper:
                                  type: array
                                  items:
                                    type: number
                              required:
                                - x
                                - lower
                                - upper
                              additionalProperties: false
                            nodes:
                              description: What was sampled, in rising x. Left out above 20000 nodes.
                              type: object
                              properties:
                                x:
                                  anyOf:
                                    - type: array
                                      items:
                                        type: number
                                    - type: array
                                      items:
                                        type: array
                                        items:
                                          type:
                                            - number
                                            - string
                                count:
                                  type: array
                                  items:
                                    type: number
                                mean:
                                  type: array
                                  items:
                                    type: number
                                sigma:
                                  type: array
                                  items:
                                    type: number
                                  description: The noise of one sample.
                              required:
                                - x
                                - count
                                - mean
                                - sigma
                              additionalProperties: false
                            method:
                              type: string
                              enum:
                                - adaptive
                                - least-squares
                              description: "`least-squares` where `degree` was given."
                            seed:
                              type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                              description: The seed that repeats this run.
                            stoppedBy:
                              type: string
                              enum:
                                - budget
                                - tolerance
                                - resolved
                              description: "`resolved` means that no noise was left to average."
                            warnings:
                              type: array
                              items:
                                type: object
                                properties:
                                  code:
                                    type: string
                                    enum:
                                      - unresolved
                                      - missing-values
                                      - no-variation
                                      - drift
                                      - tolerance-not-reached
                                      - sparse-data
                                      - outliers
                                      - correlated-noise
                                      - several-blocks
                                      - wide-domain
                                      - wide-range
                                      - possible-crossing
                                      - negative-base
                                      - outside-region
                                      - changed-oracle
                                      - other-settings
                                      - infeasible
                                  message:
                                    type: string
                                    description: Says what to do.
                                required:
                                  - code
                                  - message
                                additionalProperties: false
                            validation:
                              description: From leaving out each node in turn. In several variables, and for few samples in one.
                              type: object
                              properties:
                                rmsError:
                                  type: number
                                  description: Of `predicted` against the nodes' means, so it includes their noise.
                                q2:
                                  type: number
                                  description: The share of the variance of those means that `predicted` explains.
                                predicted:
                                  description: In the order of `nodes`.
                                  type: array
                                  items:
                                    type: number
                              required:
                                - rmsError
                                - q2
                              additionalProperties: false
                            uncertainty:
                              type: object
                              properties:
                                indices:
                                  type: array
                                  items:
                                    type: array
                                    items:
                                      type: integer
                                      minimum: 0
                                      maximum: 9007199254740991
                                  description: For each term, its degree in each variable.
                                rows:
                                  type: array
                                  items:
                                    type: array
                                    items:
                                      type: number
                                  description: Each holds the coefficients of a series eᵣ in those terms.
                                rest:
                                  type: number
                                  minimum: 0
                              required:
                                - indices
                                - rows
                                - rest
                              additionalProperties: false
                              description: At any one x, f is within √(Σ eᵣ² + rest²) of p, on the `yScale` and with the stated confidence.
                            columns:
                              type: object
                              properties:
                                x:
                                  anyOf:
                                    - anyOf:
                                        - type: string
                                        - type: integer
                                          minimum: -9007199254740991
                                          maximum: 9007199254740991
                                    - type: array
                                      items:
                                        anyOf:
                                          - type: string
                                          - type: integer
                                            minimum: -9007199254740991
                                            maximum: 9007199254740991
                                y:
                                  anyOf:
                                    - type: string
                                    - type: integer
                                      minimum: -9007199254740991
                                      maximum: 9007199254740991
                              required:
                                - x
                                - y
                              additionalProperties: false
                              description: "Tables only: the columns that were used, each by its name, or by its number from 1 if it has none. With
                                `variables`, `x` lists them."
                            dateColumns:
                              type: array
                              items:
                                anyOf:
                                  - type: string
                                  - type: integer
                                    minimum: -9007199254740991
                                    maximum: 9007199254740991
                              description: "Tables only: those of `columns` that held dates or times, which became Unix seconds."
                          required:
                            - errorBound
                            - confidence
                            - samplesUsed
                            - method
                            - seed
                            - stoppedBy
                            - warnings
                          additionalProperties: false
                    required:
                      - samplesUsed
                      - confidence
                      - method
                      - seed
                      - stoppedBy
                      - warnings
                      - outputs
                    additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /preview:
    post:
      operationId: preview
      summary: Show a table's columns and first rows, as /fit would read them
      tags:
        - Results
      parameters:
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: x
          required: false
          description: The column of x (for several variables, their columns with commas between), by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: y
          required: false
          description: The column of y (for several outputs, their columns with commas between), by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: sigma
          required: false
          description: The column of the noise of one sample (`none` for no column), by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: count
          required: false
          description: The column of the number of samples that y is the mean of (`none` for no column), by name or by number from
            1.
        - schema:
            title: column:value
            type: string
            pattern: "^[^:]+:"
          in: query
          name: only
          required: false
          description: Keeps only the rows that have this value, such as `state:COMPLETE`.
        - schema:
            type: string
            maxLength: 40
          in: query
          name: encoding
          required: false
          description: Such as `utf-16le`, `windows-1251` or `shift_jis`.
        - schema:
            type: string
          in: query
          name: separator
          required: false
          description: "`comma`, `semicolon`, `tab`, `space`, `pipe`, or any one character."
        - schema:
            type: string
            enum:
              - point
              - comma
              - .
              - ","
          in: query
          name: decimal
          required: false
          description: The decimal mark. The other one is then read as grouping thousands.
        - schema:
            type: boolean
          in: query
          name: header
          required: false
          description: Whether the first row, after `skip`, names the columns.
        - schema:
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: skip
          required: false
          description: The number of lines to ignore at the top.
        - schema:
            type: string
            enum:
              - dmy
              - mdy
              - ymd
          in: query
          name: dates
          required: false
          description: The order of day, month and year. Dates become Unix seconds.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: sheet
          required: false
          description: The sheet of an .xlsx workbook, by name or by number from 1.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: block
          required: false
          description: The block of a file that holds several tables, by name or by number from 1.
        - schema:
            type: array
            items:
              type: object
              properties:
                choices:
                  type: array
                  items:
                    type: string
              additionalProperties: {}
          in: query
          name: variables
          required: false
          description: Those of `x`, as JSON. A column is then read as words if its variable has `choices`, whatever it holds.
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  columns:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          anyOf:
                            - type: string
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                          description: As in the header, or its number from 1 if it has none.
                        kind:
                          type: string
                          enum:
                            - number
                            - date
                            - text
                      required:
                        - name
                        - kind
                      additionalProperties: false
                  rows:
                    type: array
                    items:
                      type: array
                      items:
                        type: string
                    description: The first 8 rows of data, as they are written.
                  samples:
                    description: "With `x` and `y`: a row of their values for each of up to 50000 samples, for `start`."
                    type: object
                    properties:
                      x:
                        type: array
                        items:
                          type: array
                          items:
                            type:
                              - number
                              - string
                              - "null"
                      y:
                        type: array
                        items:
                          type: array
                          items:
                            type:
                              - number
                              - "null"
                    required:
                      - x
                      - y
                    additionalProperties: false
                  objection:
                    description: "With `x` and `y`: why there are no `samples`."
                    type: string
                required:
                  - columns
                  - rows
                additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      requestBody:
        content:
          text/csv:
            schema:
              type: string
              description: A column of x and one of y. Other columns and a header may be there.
            example: |
              x,y
              0,1.02
              1,2.95
              2,5.01
              3,7.04
              4,8.97
              5,11.01
          text/tab-separated-values:
            schema:
              type: string
              description: A column of x and one of y. Other columns and a header may be there.
          text/plain:
            schema:
              type: string
              description: A column of x and one of y. Other columns and a header may be there.
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
              description: An .xlsx workbook.
  /jobs:
    get:
      operationId: listJobs
      summary: List jobs, newest first
      tags:
        - Jobs
      parameters:
        - schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
        - schema:
            type: string
            pattern: ^\d{15}_[\da-f]{32}$
          in: query
          name: cursor
          required: false
        - schema:
            type: string
            maxLength: 200
          in: query
          name: label
          required: false
          description: Only jobs whose label holds these words, in any case.
        - schema:
            type: string
            enum:
              - queued
              - running
              - succeeded
              - failed
              - cancelled
              - waiting
          in: query
          name: status
          required: false
          description: "`waiting` is a running job that waits to be told its samples."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  jobs:
                    type: array
                    items:
                      $ref: "#/components/schemas/JobSummary"
                  next:
                    description: The path of the next page, if there is one.
                    type: string
                required:
                  - jobs
                additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}:
    get:
      operationId: getJob
      summary: Get a job's progress or result
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteJob
      summary: Stop a job and remove it
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "204":
          description: It is gone.
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/samples:
    get:
      operationId: getJobSamples
      summary: Get what a job has sampled
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: each
          required: false
          description: "For ask and tell: a row for each sample, in a table that a tell takes back."
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: x,count,mean,sigma for each node.
          content:
            text/csv:
              schema:
                type: string
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/cancel:
    post:
      operationId: cancelJob
      summary: Stop a job and keep its samples
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/resume:
    post:
      operationId: resumeJob
      summary: Start a new job from all of this one's samples
      tags:
        - Jobs
      requestBody:
        required: true
        content:
          application/json:
            schema:
              default: {}
              description: "`budget` includes the inherited samples."
              type: object
              properties:
                budget:
                  type: integer
                  minimum: 16
                  maximum: 9007199254740991
                  description: The most samples that the run may take. Never exceeded.
                tolerance:
                  anyOf:
                    - type: number
                      exclusiveMinimum: 0
                    - type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: number
                        exclusiveMinimum: 0
                  title: number
                  description: "Stop once `errorBound` is at most this (`adaptive`). With `outputs` it may be `{NAME: value}`."
                goal:
                  description: A goal in place of this job's, if it had one. `null` asks for the whole curve again.
                  anyOf:
                    - oneOf:
                        - type: object
                          properties:
                            type:
                              type: string
                              enum:
                                - crossing
                            level:
                              type: number
                              description: The value of f whose crossings are wanted.
                            tolerance:
                              description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                              anyOf:
                                - type: number
                                  exclusiveMinimum: 0
                                - minItems: 1
                                  maxItems: 20
                                  type: array
                                  items:
                                    type: number
                                    exclusiveMinimum: 0
                            output:
                              description: Which of the `outputs` it is for; the first by default.
                              type: string
                          required:
                            - type
                            - level
                          additionalProperties: false
                        - type: object
                          properties:
                            type:
                              type: string
                              enum:
                                - minimum
                                - maximum
                            tolerance:
                              description: Stop once each answer's interval is within this distance of its x. A list has one for each variable.
                              anyOf:
                                - type: number
                                  exclusiveMinimum: 0
                                - minItems: 1
                                  maxItems: 20
                                  type: array
                                  items:
                                    type: number
                                    exclusiveMinimum: 0
                            output:
                              description: Which of the `outputs` it is for; the first by default.
                              type: string
                            constraints:
                              description: The optimum is sought among the x at which the means of these outputs are within their limits.
                              maxItems: 16
                              type: array
                              items:
                                type: object
                                properties:
                                  output:
                                    type: string
                                  min:
                                    type: number
                                  max:
                                    type: number
                                required:
                                  - output
                                additionalProperties: false
                          required:
                            - type
                          additionalProperties: false
                      description: Aim the samples at where f crosses a level, or at its optimum. The answer is in `found` (`adaptive`).
                    - type: "null"
                label:
                  description: The new job's name; by default this one's.
                  type: string
                  minLength: 1
                  maxLength: 200
                oracle:
                  description: Options of an HTTP oracle to replace, as its failure suggests.
                  type: object
                  properties:
                    headers:
                      description: Sent with every call, and never logged or served. At most 64.
                      type: object
                      propertyNames:
                        type: string
                      additionalProperties:
                        type: string
                        maxLength: 16384
                        pattern: ^[\t -~]*$
                    concurrency:
                      type: integer
                      minimum: 1
                      maximum: 256
                    timeoutMs:
                      type: integer
                      minimum: 1
                      maximum: 86400000
                    retries:
                      type: integer
                      minimum: 0
                      maximum: 100
                    batchSize:
                      description: The most samples in a call. By default calls are sized from the oracle's pace, up to 1,000 for `batch` and
                        1,000,000 for `summary`. For `batch`, at most 4000000 divided by `concurrency`.
                      type: integer
                      minimum: 1
                      maximum: 9007199254740991
                  additionalProperties: false
                missing:
                  description: "Refused: the new job keeps this one's."
                  not: {}
              additionalProperties: false
            example:
              budget: 200000
        description: "`budget` includes the inherited samples."
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
        - schema:
            type: string
          in: header
          name: prefer
          required: false
          description: "`respond-async` asks for a 202 and a job to poll, instead of the result."
        - schema:
            type: string
            minLength: 1
            maxLength: 1024
          in: header
          name: idempotency-key
          required: false
          description: The same key leads to the same job.
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Result"
        "202":
          description: The job is stored; `Location` names it.
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                  status:
                    type: string
                    enum:
                      - queued
                      - running
                      - succeeded
                      - failed
                      - cancelled
                  progress:
                    type: object
                    properties:
                      samplesUsed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      budget:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                    required:
                      - samplesUsed
                      - budget
                    additionalProperties: false
                  retrying:
                    description: "While an HTTP oracle is being tried again: the attempts that have failed since its last answer, and how
                      the latest did."
                    type: object
                    properties:
                      failures:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      outcome:
                        type: string
                        enum:
                          - timeout
                          - connection-error
                          - error-status
                          - bad-reply
                    required:
                      - failures
                      - outcome
                    additionalProperties: false
                required:
                  - id
                  - status
                  - progress
                additionalProperties: false
                description: The job is stored; `Location` names it.
          headers:
            Location:
              description: The job's path.
              required: true
              schema:
                type: string
                format: uri-reference
            Preference-Applied:
              description: If `Prefer` asked for this.
              schema:
                type: string
                const: respond-async
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/rows:
    get:
      operationId: listRows
      summary: List the samples that are told or open
      tags:
        - Ask and tell
      description: For showing them to a person. Unlike an ask, it takes no lease.
      parameters:
        - schema:
            type: string
            enum:
              - open
              - failed
              - suspect
          in: query
          name: only
          required: false
          description: Keeps one kind of row.
        - schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 9007199254740991
          in: query
          name: offset
          required: false
          description: How many of the kept rows to pass over.
        - schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  counts:
                    type: object
                    properties:
                      all:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      open:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      failed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      suspect:
                        description: Absent where the budget is too large for values to be checked.
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                    required:
                      - all
                      - open
                      - failed
                    additionalProperties: false
                  rows:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        x:
                          anyOf:
                            - type: number
                            - type: array
                              items:
                                type:
                                  - number
                                  - string
                        y:
                          description: A value or null for each output. Absent while the row is open.
                          type: array
                          items:
                            type:
                              - number
                              - "null"
                        failed:
                          description: A y is null or a code in `missing`.
                          type: boolean
                          enum:
                            - true
                        expected:
                          description: What the other rows suggest, for each output that looks mistyped.
                          type: array
                          items:
                            type:
                              - number
                              - "null"
                      required:
                        - id
                        - x
                      additionalProperties: false
                    description: By rising id.
                required:
                  - counts
                  - rows
                additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/ask:
    post:
      operationId: ask
      summary: Get samples to take
      tags:
        - Ask and tell
      description: "It waits while the next round is planned. With `Accept: text/csv` it gives a table to fill in."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              default: {}
              type: object
              properties:
                count:
                  description: "The most samples to hand out: by default 1, or as CSV the whole round. Never over 100000."
                  type: integer
                  minimum: 1
                  maximum: 9007199254740991
              additionalProperties: false
            example:
              count: 10
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The samples, which are the caller's for the oracle's `leaseSeconds`.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - queued
                      - running
                      - succeeded
                      - failed
                      - cancelled
                  samples:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        x:
                          anyOf:
                            - type: number
                            - type: array
                              items:
                                type:
                                  - number
                                  - string
                        seed:
                          type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      required:
                        - id
                        - x
                        - seed
                      additionalProperties: false
                    description: Empty once the job has ended, or while others hold all of the round.
                required:
                  - status
                  - samples
                additionalProperties: false
            text/csv:
              schema:
                type: string
                description: id,x,seed,y for each sample, with y empty. With `variables`, a column for each in place of x.
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/tell:
    post:
      operationId: tell
      summary: Hand in samples, as JSON or as the table that ask gave
      tags:
        - Ask and tell
      description: Telling the same again is harmless, and another y is a 409 without `replace`. A refused tell stores
        nothing. The other query parameters are for tables, and are needed only where one is ambiguous.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                samples:
                  type: array
                  items:
                    type: object
                    properties:
                      id:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      y:
                        type:
                          - number
                          - boolean
                          - array
                          - object
                          - "null"
                        description: The sample, or null for a failed run. With `outputs`, an array in their order or an object with their
                          names.
                      x:
                        description: Where it was really taken. The asked x, rounded, counts as the asked x.
                      seed:
                        description: If it is sent back, it must be the sample's own.
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                    required:
                      - id
                      - y
                    additionalProperties: false
                replace:
                  description: Corrects samples that were told before, in any round.
                  type: boolean
              required:
                - samples
              additionalProperties: false
            example:
              samples:
                - id: 1
                  y: 0.42
          text/csv:
            schema:
              type: string
              description: The table that ask gave, however it was saved. An empty y stays open.
            example: |
              id,y
              1,0.42
              2,
      parameters:
        - schema:
            type: string
            maxLength: 40
          in: query
          name: encoding
          required: false
          description: Such as `utf-16le`, `windows-1251` or `shift_jis`.
        - schema:
            type: string
          in: query
          name: separator
          required: false
          description: "`comma`, `semicolon`, `tab`, `space`, `pipe`, or any one character."
        - schema:
            type: string
            enum:
              - point
              - comma
              - .
              - ","
          in: query
          name: decimal
          required: false
          description: The decimal mark. The other one is then read as grouping thousands.
        - schema:
            anyOf:
              - type: string
                minLength: 1
                maxLength: 2000
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          in: query
          name: sheet
          required: false
          description: The sheet of an .xlsx workbook, by name or by number from 1.
        - schema:
            type: boolean
          in: query
          name: replace
          required: false
          description: Corrects samples that were told before, in any round.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The samples are stored.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - queued
                      - running
                      - succeeded
                      - failed
                      - cancelled
                  progress:
                    type: object
                    properties:
                      samplesUsed:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      budget:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                    required:
                      - samplesUsed
                      - budget
                    additionalProperties: false
                  retrying:
                    description: "While an HTTP oracle is being tried again: the attempts that have failed since its last answer, and how
                      the latest did."
                    type: object
                    properties:
                      failures:
                        type: integer
                        minimum: -9007199254740991
                        maximum: 9007199254740991
                      outcome:
                        type: string
                        enum:
                          - timeout
                          - connection-error
                          - error-status
                          - bad-reply
                    required:
                      - failures
                      - outcome
                    additionalProperties: false
                  failed:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: How many samples of this tell lack a value, and so were taken as failed runs.
                  warnings:
                    description: Of values that look mistyped, and of x other than those asked.
                    type: array
                    items:
                      type: object
                      properties:
                        code:
                          type: string
                          enum:
                            - unresolved
                            - missing-values
                            - no-variation
                            - drift
                            - tolerance-not-reached
                            - sparse-data
                            - outliers
                            - correlated-noise
                            - several-blocks
                            - wide-domain
                            - wide-range
                            - possible-crossing
                            - negative-base
                            - outside-region
                            - changed-oracle
                            - other-settings
                            - infeasible
                        message:
                          type: string
                          description: Says what to do.
                      required:
                        - code
                        - message
                      additionalProperties: false
                  resumedAs:
                    description: The latest job that was resumed from this one. It gets any late tell too.
                    type: string
                required:
                  - status
                  - progress
                  - failed
                additionalProperties: false
                description: The samples are stored.
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /jobs/{id}/events:
    get:
      operationId: getJobEvents
      summary: Follow a job as server-sent events
      tags:
        - Jobs
      description: "`progress` has the job's id, status and progress; `estimate` the approximation so far; and `end`, the
        last, the whole job. A stream opens with the present state, so a client that reconnects misses nothing that
        still holds."
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: The events.
          content:
            text/event-stream:
              schema:
                type: string
        "204":
          description: "`Last-Event-ID` shows that the client has seen the end."
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: metrics
      summary: Metrics for Prometheus
      tags:
        - Operation
      responses:
        "200":
          description: The metrics.
          content:
            text/plain:
              schema:
                type: string
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /healthz:
    get:
      operationId: health
      summary: Whether the process is alive
      tags:
        - Operation
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /readyz:
    get:
      operationId: readiness
      summary: Whether it can reach its store and is not draining
      tags:
        - Operation
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
        default:
          description: A failure.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
security:
  - {}
  - apiKey: []
