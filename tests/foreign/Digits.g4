lexer grammar Digits;
INT : DIGIT+ ;
fragment DIGIT : '0'..'9' ;
