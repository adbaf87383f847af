lexer grammar TextLexer;
import Digits;
options { caseInsensitive = true; }
channels { NOTES }
tokens { QUOTE }

IF : 'if'; THEN : 'then'; ELSE : 'else'; SAY : 'say'; SKIP_ : 'skip'; ANY : 'any';
SEMI : ';'; COMMA : ','; BANG : '!'; POWER : '^'; MINUS : '-'; PLUS : '+'; STAR : '*'; SLASH : '/'; ASK : '?'; COLON : ':';
ID : [a-z_\u00E0-\u00F6] ([a-z] | DIGIT)* ;
HIDDEN_ID : 'x' [a-z] ;
FLOAT : INT '.' INT? ;
RAW : '<' ('a' | 'b')? '<' .*? '>->' ;
STRING : '\'' ('\\' . | .)*? '\'' ;
OPEN : '"' -> pushMode(TEMPLATE) ;
END_HOLE : '}' -> popMode ;
NOTE : '(*' (NOTE | .)*? '*)' -> channel(NOTES) ;
BLOCK : '/*' .*? '*/' -> skip ;
LINE : '#' .*? '\r'? '\n' -> channel(HIDDEN) ;
SPACE : [ \t\r\n]+ -> skip ;

mode TEMPLATE;
TEXT : PLAIN+ ;
fragment PLAIN : ~["{] ;
HOLE : '{' -> pushMode(DEFAULT_MODE) ;
CLOSE : '"' -> type(QUOTE), popMode ;
