// Programs (.hyn) and policies (.hna). docs/language.md says what they mean.
//
// Every decision takes one token of lookahead, so parsing is linear and needs no warming up.
// Chains of operators and of `else if` are flat lists, so their length costs no stack.
// Five things are left to the code around the parser:
//   - operators are grouped by precedence afterwards (Precedence);
//   - a ';' may be left out after '}', and an `else` goes to the nearest `if` (RecoveringParser);
//   - the words of policies are names outside policies, and the other way round (Tokens);
//   - `if (c) then`, `xor` and the like become the forms below (Shorthands, WordOperators);
//   - the words below are names, except where no name could stand (SoftKeywords).
grammar Hyn;

// Keep FOR first and THREAD_NAME last of those that begin a statement or a declaration.
tokens {
  FOR, FOR_EACH, CONTINUE, RETURN, EITHER, FUNC, INPUT, HIGH, LOW, LEVELS, TYPE, RECORD, SEMAPHORE,
  QUEUE, IMPORT, LEVEL_NAME, THREAD_NAME, OR_WORD, WHERE, INCREMENT
}

file : item* EOF ;

// The argument of --actions.
patternList : pattern (',' pattern)* EOF ;

// The value of a -D.
definedValue : expression EOF ;

item
  : variables ';'                                                       # declaration
  | CONST declarator (':' type)? (':=' | '=') expression ';'            # constant
  | ENUM NAME '{' names '}'                                             # enumeration
  | TYPE NAME (':=' | '=') type ';'                                     # alias
  | RECORD NAME '{' (declarators ':' type (',' | ';')?)* '}'            # recordType
  | LEVELS chain (',' chain)* ';'                                       # levels
  | IMPORT STRING ';'                                                   # importFile
  | ( kind=(MUTEX | ACTION) declarators
    | kind=CHANNEL level? declarators
    | kind=SEMAPHORE declarators ((':=' | '=') expression)?
    | kind=QUEUE declarators ':' type
    ) ';'                                                               # resources
  | (PROC | FUNC) NAME '(' (parameter (',' parameter)*)? ')'
      (':' type)? block                                                 # procedure
  | POLICY (NAME (members | ';') | members)                             # policy
  | NAME (assignment | arguments ('||' branch)*) ';'                    # assignmentOrCall
  | block (('||' branch)+ ';')?                                         # blocks
  | THREAD_NAME ':' unnamed ('||' branch)* ';'                          # namedThreads
  | kind=(PARALLEL | FOR_EACH) '(' NAME ':' type ')' body               # overRange
  | IF condition body elseClause*                                       # choice
  | EITHER block (OR_WORD block)*                                       # either
  | WHILE condition body                                                # whileLoop
  | DO block WHILE condition ';'                                        # doLoop
  | FOR '(' (variables | first+=update (',' first+=update)*)? ';' expression? ';'
      (next+=update (',' next+=update)*)? ')' body                      # forLoop
  | ATOMIC block                                                        # atomic
  | AWAIT condition block? ';'                                          # await
  | verb=(READ | OUTPUT | LOCK | UNLOCK | ASSERT) arguments ';'         # command
  | verb=(SKIP_WORD | BREAK | CONTINUE) ';'                             # word
  | RETURN expression? ';'                                              # returnValue
  | EMIT NAME arguments? ';'                                            # emit
  | ';'                                                                 # empty
  ;

variables
  : label=(SECRET | PUBLIC | VAR | INPUT | HIGH | LOW | LEVEL_NAME) level? declarators ':' type
      ((':=' | '=') initial=expression)? (WHERE restriction=expression)?
  ;

block       : '{' item* '}' ;
body        : block | item ;
branch      : block | NAME (arguments | ':' unnamed) ;
unnamed     : block | NAME arguments ;
elseClause  : ELSE (IF condition)? body ;
condition   : '(' expression ')' ;
level       : '(' NAME ')' ;
chain       : NAME ('<' NAME)* ;
names       : NAME (',' NAME)* ;
declarators : declarator (',' declarator)* ;
declarator  : NAME index* ;
parameter   : REF? declarators ':' type ;
update      : NAME assignment ;

// '=' and '==' are wrong. They are read so that the rest of the statement is still checked.
assignment : selector* (sign=(':=' | '=' | '==' | UPDATE) expression | sign=INCREMENT) ;

// A type's name, or a range.
type : bound ('..' bound)? ;

// An expression without '=', which would swallow an initializer.
bound
  : operand (signs+=('||' | '&&' | '|' | '^' | '&' | '==' | '!=' | '<' | '<=' | '>' | '>='
      | '<<' | '>>' | '+' | '-' | '*' | '/' | '%') operand)* ('?' expression ':' bound)?
  ;

expression
  : operand (signs+=('||' | '&&' | '|' | '^' | '&' | '==' | '=' | '!=' | '<' | '<=' | '>' | '>='
      | '<<' | '>>' | '+' | '-' | '*' | '/' | '%') operand)* ('?' expression ':' expression)?
  ;

// An index after a number or a parenthesis is the length in a type such as 0..3[4].
operand
  : ('!' | '-' | '~' | '+')*
    ( atom=(TRUE | FALSE | STRING)
    | atom=(NAME | DECLASSIFY) arguments? selector*
    | (atom=NUMBER | atom='(' expression ')') index*
    | atom='[' expression (',' expression)* ']'
    )
  ;

index     : '[' expression ']' ;
selector  : '[' expression ']' | '.' NAME ;

// A range is an argument of random.
arguments : '(' (expression (signs+=(',' | '..') expression)*)? ')' ;

members : '{' member* '}' ;

member
  : ACTIONS DETERMINISTIC ';'
  | NODE NAME ':' formula edges? ';'
  ;

edges   : '{' edge* '}' ;
edge    : ON pattern (',' pattern)* '->' NAME ';' ;
pattern : NAME selector* ('(' expression ')')? ;

formula : clause (signs+=('<->' | '->' | '||' | '&&') clause)* ;

// A quantifier reaches to the end of the formula that its clause stands in.
clause
  : prefix*
    ( truth=(TRUE | FALSE)
    | '(' formula ')'
    | application (sign=('<=' | '>=' | '==' | '=' | '!=' | '~') application)?
    )
  ;

prefix : '!' | quantifier=(FORALL | EXISTS | '∀' | '∃') names '.' ;

// The word y(p), or a built-in such as od(y, z) or done(p).
application : track '(' (track (',' track)*)? ')' ;
track       : NAME selector* | CLOCK | '[' track (',' track)* ']' ;

// Reserved in programs. Keep SECRET first and DECLASSIFY last. Error recovery takes the words up to
// EMIT for those that begin a declaration or a statement.
SECRET : 'secret' ;
PUBLIC : 'public' ;
VAR : 'var' ;
CONST : 'const' ;
ENUM : 'enum' ;
MUTEX : 'mutex' ;
CHANNEL : 'channel' ;
ACTION : 'action' ;
PROC : 'proc' ;
PARALLEL : 'parallel' ;
IF : 'if' ;
WHILE : 'while' ;
DO : 'do' ;
ATOMIC : 'atomic' ;
AWAIT : 'await' ;
READ : 'read' ;
OUTPUT : 'output' ;
LOCK : 'lock' ;
UNLOCK : 'unlock' ;
ASSERT : 'assert' ;
SKIP_WORD : 'skip' ;
BREAK : 'break' ;
EMIT : 'emit' ;
ELSE : 'else' ;
REF : 'ref' ;
DECLASSIFY : 'declassify' ;

TRUE : 'true' ;
FALSE : 'false' ;

// Keywords only where a name cannot stand. Keep POLICY first and EXISTS last.
POLICY : 'policy' ;
ACTIONS : 'actions' ;
DETERMINISTIC : 'deterministic' ;
NODE : 'node' ;
ON : 'on' ;
FORALL : 'forall' ;
EXISTS : 'exists' ;

NAME : LETTER (LETTER | [0-9'\u200C\u200D\u2032\uFF10-\uFF19])* ;

// Wider than the literals, so that 12ab is one bad number.
NUMBER : [0-9] [0-9a-zA-Z_]* ;

STRING : ["“] ~["“”\r\n]* ["”] ;
CLOCK : '@' [a-z]+ ;

ASSIGN : ':=' ;
UPDATE : ([-+*/%&|^] | '<<' | '>>') '=' ;
EQUALS_SIGN : '=' ;
EQUAL : '==' ;
NOT_EQUAL : '!=' ;
LESS : '<' ;
LESS_OR_EQUAL : '<=' ;
GREATER : '>' ;
GREATER_OR_EQUAL : '>=' ;
OR : '||' ;
AND : '&&' ;
NOT : '!' ;
BAR : '|' ;
CARET : '^' ;
AMPERSAND : '&' ;
TILDE : '~' ;
SHIFT_LEFT : '<<' ;
SHIFT_RIGHT : '>>' ;
PLUS : '+' ;
MINUS : '-' ;
STAR : '*' ;
SLASH : '/' ;
PERCENT : '%' ;
ARROW : '->' ;
BOTH_WAYS : '<->' ;
FORALL_SIGN : '∀' ;
EXISTS_SIGN : '∃' ;
QUESTION : '?' ;
COLON : ':' ;
SEMICOLON : ';' ;
COMMA : ',' ;
DOT : '.' ;
DOTS : '..' ;
OPEN : '(' ;
CLOSE : ')' ;
OPEN_BRACKET : '[' ;
CLOSE_BRACKET : ']' ;
OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;

// The paper's spellings.
OR_SIGN : [∨‖∥] -> type(OR) ;
AND_SIGN : '∧' -> type(AND) ;
NOT_SIGN : '¬' -> type(NOT) ;
ARROW_SIGN : '→' -> type(ARROW) ;
BOTH_WAYS_SIGN : '↔' -> type(BOTH_WAYS) ;
AT_MOST_SIGN : [≾≲≤] -> type(LESS_OR_EQUAL) ;
AT_LEAST_SIGN : [≿≳≥] -> type(GREATER_OR_EQUAL) ;
EQUAL_SIGN : '≈' -> type(EQUAL) ;
NOT_EQUAL_SIGN : '≠' -> type(NOT_EQUAL) ;
ASSIGN_SIGN : '≔' -> type(ASSIGN) ;

SPACE : [ \t\r\n\f]+ -> skip ;
LINE_COMMENT : '//' ~[\r\n]* -> skip ;
COMMENT : '/*' COMMENT_TEXT '*'+ '/' -> skip ;

// Never valid: each has an error message of its own.
UNCLOSED_COMMENT : '/*' COMMENT_TEXT '*'* ;
HASH_LINE : '#' ~[\r\n]* ;
STRAY : . ;

fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])* ;

// The blocks that hold letters, as UTF-16 units. Listing Unicode's letters one by one would slow
// every start, so Tokens checks the few names that are not ASCII.
fragment LETTER
  : [a-zA-Z_$\u00AA\u00B2\u00B3\u00B5\u00B9\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2070-\u209F]
  | [\u2100-\u218F\u2C00-\u2DFF\u3005-\u3007\u3021-\uFE0F\uFE70-\uFEFC\uFF21-\uFF3A\uFF41-\uFF5A\uFF66-\uFFDC]
  ;
