// One grammar for every edition of Graphcal. It has no conflicts: where one token of lookahead is
// not enough, src/scanner.c looks further and picks the token.

/// <reference types="tree-sitter-cli/dsl" />

const PREC = { or: 1, and: 2, compare: 3, sum: 4, product: 5, unary: 6, power: 7, postfix: 8, name: 9 };

const separated = (item) => seq(item, repeat(seq(',', item)));
const list1 = (item) => seq(separated(item), optional(','));
const list = (item) => optional(list1(item));

const modifiers = ($) => seq(repeat($.attribute), optional($.visibility));
const name = ($) => field('name', $.identifier);
const signature = ($, ...keywords) =>
  seq(optional($.visibility), ...keywords, name($), ':', field('type', $._type));
const operation = (precedence, operand, operator) =>
  prec.left(
    precedence,
    seq(field('left', operand), field('operator', operator), field('right', operand)),
  );

module.exports = grammar({
  name: 'graphcal',

  word: ($) => $.identifier,
  extras: ($) => [/[ \t\r\n]/, $.comment],
  externals: ($) => [
    $._unit_times,
    $._unit_divide,
    $._unit_numerator,
    $._type_arguments_open,
    $._bounds_open,
    $._slot_tuple_open,
    $._selection_dot,
    $._selection_colons,
    $._tolerance_percent,
    $._error_recovery,
  ],
  inline: ($) => [$._name, $._declaration, $._axis, $._key, $._unit_term, $._expression, $._conditional],

  rules: {
    source_file: ($) => repeat($._declaration),

    _declaration: ($) =>
      choice(
        $.param_declaration,
        $.node_declaration,
        $.multi_declaration,
        $.assert_declaration,
        $.dimension_declaration,
        $.unit_declaration,
        $.index_declaration,
        $.type_declaration,
        $.dag_declaration,
        $.import_declaration,
        $.plugin_declaration,
        $.include_declaration,
        $.plot_declaration,
      ),

    attribute: ($) => seq('#', '[', name($), optional(seq('(', list($._key), ')')), ']'),
    visibility: () => seq('pub', optional(seq('(', 'bind', ')'))),

    // Values

    _param_signature: ($) => signature($, 'param'),
    _node_signature: ($) => signature($, optional('const'), 'node'),

    param_declaration: ($) =>
      seq(repeat($.attribute), $._param_signature, optional(seq('=', field('value', $._expression))), ';'),
    node_declaration: ($) =>
      seq(repeat($.attribute), $._node_signature, '=', field('value', $._expression), ';'),

    multi_declaration: ($) =>
      seq(
        repeat($.attribute),
        $.slot,
        repeat1(seq(',', repeat($.attribute), $.slot)),
        '=',
        field('value', $.table),
        ';',
      ),
    slot: ($) => choice($._param_signature, $._node_signature),

    assert_declaration: ($) =>
      seq(modifiers($), 'assert', name($), '=', field('value', choice($._expression, $.tolerance)), ';'),
    tolerance: ($) =>
      seq(
        field('actual', $._expression),
        '~=',
        field('expected', $._expression),
        '+/-',
        field('margin', $._expression),
        optional(alias($._tolerance_percent, '%')),
      ),

    // Dimensions, units, indexes and types

    dimension_declaration: ($) =>
      seq(
        modifiers($),
        choice(
          seq('base', 'dim', name($)),
          seq('dim', name($), optional(seq('=', field('value', $._type_term)))),
        ),
        ';',
      ),

    unit_declaration: ($) =>
      seq(
        modifiers($),
        choice(
          seq('base', 'unit', name($), ':', field('type', $._type_term)),
          seq(
            optional(choice('const', 'base')),
            'unit',
            name($),
            ':',
            field('type', $._type_term),
            '=',
            field('scale', choice($.number, $.parenthesized_expression)),
            field('unit', $._unit),
          ),
        ),
        ';',
      ),

    index_declaration: ($) =>
      seq(
        modifiers($),
        'index',
        name($),
        optional(
          choice(seq('=', field('value', choice($.label_list, $.call))), seq(':', field('type', $._type_term))),
        ),
        ';',
      ),
    label_list: ($) => seq('{', list($.identifier), '}'),

    type_declaration: ($) =>
      seq(
        modifiers($),
        'type',
        name($),
        optional($.type_parameters),
        choice(';', seq('{', list1($.constructor), '}')),
      ),
    type_parameters: ($) => seq('<', list1($.type_parameter), '>'),
    type_parameter: ($) =>
      seq(name($), ':', field('constraint', $.identifier), optional(seq('=', field('default', $._type)))),
    constructor: ($) => seq(name($), optional($.field_list)),
    field_list: ($) => choice(seq('(', list($.field), ')'), seq('{', list($.field), '}')),
    field: ($) => seq(name($), ':', field('type', $._type)),

    // Modules

    dag_declaration: ($) => seq(modifiers($), 'dag', name($), '{', repeat($._declaration), '}'),

    import_declaration: ($) =>
      seq(modifiers($), 'import', field('module', $._name), optional($._import_tail), ';'),
    include_declaration: ($) =>
      seq(modifiers($), 'include', field('module', $._name), $.arguments, optional($._import_tail), ';'),
    _import_tail: ($) =>
      choice(
        seq('as', field('alias', $.identifier)),
        seq(choice(alias($._selection_dot, '.'), alias($._selection_colons, '::')), $.selection),
      ),
    selection: ($) => seq('{', list1($.selection_item), '}'),
    selection_item: ($) =>
      seq(modifiers($), optional($.marker), name($), optional(seq('as', field('alias', $.identifier)))),
    marker: () => choice('type', 'dim', 'unit', 'index'),

    // `plugin` is no keyword, since a package may have that name.
    plugin_declaration: ($) =>
      seq(
        modifiers($),
        'import',
        field('kind', $.identifier),
        field('path', $.string),
        'as',
        field('alias', $.identifier),
        '{',
        repeat($.function_signature),
        '}',
      ),
    function_signature: ($) =>
      seq('fn', name($), optional($.type_parameters), $.field_list, '->', field('result', $._type), ';'),

    // Plots, figures and layers

    plot_declaration: ($) =>
      seq(modifiers($), choice('plot', 'figure', 'layer'), name($), '=', $.property_list, ';'),
    property_list: ($) => seq('{', list(choice($.property, $.mark, $.encoding, $.plot_list)), '}'),
    property: ($) => seq(name($), ':', field('value', $._expression)),
    mark: ($) => seq('mark', ':', field('kind', $.identifier), optional($.property_list)),
    encoding: ($) => seq('encode', ':', $.property_list),
    plot_list: ($) => seq('plots', ':', '[', list($.identifier), ']'),

    // Types. Dimensions and sizes share one arithmetic, since `N * M` may be either.

    _type: ($) => choice($._type_term, $.bounded_type, $.indexed_type),
    indexed_type: ($) =>
      seq(
        field('element', choice($._type_term, $.bounded_type)),
        '[',
        list1(field('axis', $._type_term)),
        ']',
      ),
    bounded_type: ($) => seq(field('type', $._type_term), alias($._bounds_open, '('), list1($.property), ')'),
    _type_term: ($) =>
      choice($._axis, $.label, $.generic_type, $.type_operation, $.type_power, $.parenthesized_type),
    generic_type: ($) => seq(field('name', $._name), '<', list1($._type), '>'),
    type_operation: ($) =>
      choice(operation(PREC.sum, $._type_term, choice('+', '-')), operation(PREC.product, $._type_term, choice('*', '/'))),
    type_power: ($) => prec(PREC.power, seq($._type_term, '^', $.exponent)),
    parenthesized_type: ($) => seq('(', $._type_term, ')'),
    exponent: ($) =>
      choice(
        seq(optional('-'), $.number),
        seq('(', optional('-'), $.number, optional(seq('/', optional('-'), $.number)), ')'),
      ),

    _axis: ($) => choice($._name, $.number, $.positional_axis),
    positional_axis: ($) => seq(name($), '(', field('size', $._type_term), ')'),

    // Units

    _unit: ($) => choice($._unit_term, $.compound_unit),
    compound_unit: ($) =>
      choice(
        seq($._unit_term, repeat1($._unit_factor)),
        seq(alias($._unit_numerator, $.number), repeat1($._unit_factor)),
      ),
    _unit_factor: ($) => seq(choice(alias($._unit_times, '*'), alias($._unit_divide, '/')), $._unit_term),
    _unit_term: ($) => choice($._name, $.unit_power, $.parenthesized_unit),
    unit_power: ($) => prec(PREC.postfix, seq(choice($._name, $.parenthesized_unit), '^', $.exponent)),
    parenthesized_unit: ($) => seq('(', $._unit, ')'),

    // Expressions

    _expression: ($) => choice($._conditional, $.conversion),
    conversion: ($) => seq(field('value', $._conditional), '->', field('target', choice($._unit, $.string))),
    _conditional: ($) => choice($._operand, $.if_expression),
    if_expression: ($) =>
      seq(
        'if',
        field('condition', $._expression),
        field('consequence', $.block),
        'else',
        field('alternative', $.block),
      ),
    block: ($) => seq('{', optional(seq($.binder_tuple, '=>')), $._expression, '}'),
    binder_tuple: ($) => seq('(', separated($._expression), ')'),

    _operand: ($) =>
      choice(
        $.binary_expression,
        $.unary_expression,
        $.power_expression,
        $.field_expression,
        $.subscript,
        $.number,
        $.quantity,
        $.boolean,
        $.string,
        $._name,
        $.label,
        $.reference,
        $.dag_call,
        $.call,
        $.hole,
        $.parenthesized_expression,
        $.map,
        $.table,
        $.match_expression,
        $.for_expression,
      ),

    binary_expression: ($) =>
      choice(
        operation(PREC.or, $._operand, '||'),
        operation(PREC.and, $._operand, '&&'),
        operation(PREC.compare, $._operand, choice('==', '!=', '<', '>', '<=', '>=')),
        operation(PREC.sum, $._operand, choice('+', '-')),
        operation(PREC.product, $._operand, choice('*', '/', '%')),
      ),
    unary_expression: ($) =>
      prec(PREC.unary, seq(field('operator', choice('-', '!')), field('operand', $._operand))),
    power_expression: ($) =>
      prec.right(PREC.power, seq(field('base', $._operand), '^', field('exponent', $._operand))),
    field_expression: ($) =>
      prec(PREC.postfix, seq(field('value', $._operand), '.', field('field', $.identifier))),
    subscript: ($) => prec(PREC.postfix, seq(field('value', $._operand), '[', list1($._expression), ']')),
    parenthesized_expression: ($) => seq('(', $._expression, ')'),

    quantity: ($) => seq(field('value', $.number), field('unit', $._unit)),
    reference: ($) => seq('@', field('name', $._name)),
    dag_call: ($) =>
      prec.right(
        PREC.name,
        seq(
          '@',
          field('name', $._name),
          $.arguments,
          optional(seq(choice('.', '::'), field('output', $.identifier))),
        ),
      ),

    call: ($) => seq(field('name', $._name), optional($.type_arguments), $.arguments),
    type_arguments: ($) => seq(alias($._type_arguments_open, '<'), list1($._type), '>'),
    arguments: ($) => seq('(', list(choice($._expression, $.named_argument, $.lambda)), ')'),
    named_argument: ($) =>
      choice(
        seq(optional($.marker), name($), ':', field('value', $._expression)),
        seq($.marker, name($), ':', field('value', alias($._applied_type, $.generic_type))),
      ),
    // After a marker, `<` compares nothing.
    _applied_type: ($) => prec(PREC.postfix, seq(field('name', $._name), '<', list1($._type), '>')),
    lambda: ($) => seq('|', separated(field('parameter', $.identifier)), '|', field('body', $._expression)),
    hole: ($) => seq(field('name', $._name), $.type_arguments, '{', list($._expression), '}'),

    map: ($) => seq('{', list1($.map_entry), '}'),
    map_entry: ($) =>
      seq(field('key', choice($._name, $.label, $.key_tuple)), ':', field('value', $._expression)),
    _key: ($) => choice($._name, $.label, $.position, $.key_tuple),
    key_tuple: ($) => seq('(', list1($._key), ')'),

    match_expression: ($) => seq('match', field('value', $._expression), '{', list($.match_arm), '}'),
    match_arm: ($) => seq($.pattern, '=>', field('value', $._expression)),
    pattern: ($) =>
      seq(field('name', choice($._name, $.label)), optional(seq('(', list($.field_pattern), ')'))),
    field_pattern: ($) => seq(name($), ':', field('variable', choice($.identifier, $.placeholder))),

    for_expression: ($) => seq('for', separated($.for_binding), field('body', $.block)),
    for_binding: ($) => seq(name($), ':', field('axis', $._axis)),

    // Tables

    table: ($) => seq('table', $.table_axes, $.table_body),
    // Classic lets the comma before the slot tuple be left out.
    table_axes: ($) =>
      seq('[', optional(list1($._axis)), optional($.slot_tuple), ']'),
    slot_tuple: ($) => seq(alias($._slot_tuple_open, '('), list1(choice($.placeholder, $._name)), ')'),
    table_body: ($) => seq('{', repeat(choice($.slice_header, $.header_row, $.data_row)), '}'),
    slice_header: ($) => seq('[', separated(choice($._name, $.label, $.position)), ']'),
    header_row: ($) => seq(':', separated(field('cell', choice($.placeholder, $._name, $.label))), ';'),
    data_row: ($) => seq(optional($.row_label), separated(field('cell', $._expression)), ';'),
    row_label: ($) => seq(field('name', choice($._name, $.label)), ':'),

    // Names and literals

    _name: ($) => choice($.identifier, $.path),
    // Whether `a.b` is a module's member, a label or a field is for name resolution to say.
    path: ($) => $._segments,
    _segments: ($) => prec(PREC.name, seq(choice($.identifier, $._segments), choice('.', '::'), $.identifier)),
    label: ($) => seq(field('index', $._name), '#', name($)),
    position: ($) => seq('#', $.number),

    identifier: () => /[A-Za-z][A-Za-z0-9_]*/,
    placeholder: () => '_',
    number: () => /[0-9][0-9_]*(\.[0-9][0-9_]*)?([eE][+-]?[0-9][0-9_]*)?/,
    boolean: () => choice('true', 'false'),
    string: () => /"[^"]*"/,
    comment: () => /\/\/[^\r\n]*/,
  },
});
