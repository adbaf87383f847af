/** Each construct of ANTLR's. */
parser grammar TextParser;
options { tokenVocab = TextLexer; }
@header { package text; }

file : statement* EOF ;

statement returns [int count] locals [int[] seen]
    : 'if' condition=expr 'then' statement ('else' statement)?  # If
    | 'say' values+=expr (',' values+=expr)* ';' { count++; }   # Say
    | 'skip' ~(';' | ID)* ';'                                   # Skip
    | 'any' . argument[1]
    ;
argument[int n] : {n > 0}? ID ;

expr
    : expr '!'
    | <assoc=right> expr '^' expr // Binds tightest of the binary ones.
    | '-' expr
    | expr op=('*' | '/') expr
    | expr ('+' | '-') expr
    | <assoc=right> expr '?' expr ':' expr
    | ID | INT | FLOAT | RAW | STRING
    | OPEN (TEXT | HOLE expr END_HOLE)* QUOTE
    ;
