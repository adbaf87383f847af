/* Each construct of bison's. /* This would nest. */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { puts(message); }
%}
%define parse.trace
%union { int number; }
%token <number> NUMBER
%token IF "if" ELSE "else" LE 300 "<=" END 0 "end of file"
%token use // A word that we reserve.
%type <number> exp
%nonassoc "<="
%left '+' '-'
%right '^'
%precedence NEG
%expect 1
%start lines.all

%%

line: '\n' | statement '\n' | error '\n' { yyerrok; }

lines.all
    : %empty
    | lines.all line    /* Left recursion. */
    ;

statement
    : IF '(' exp ')' statement
    | "if" '(' exp ')' statement ELSE statement
    | use { printf("}*/"); } exp[value] ';' {
          if ($value) { putchar('}'); }
      }
    ;

exp[result]: NUMBER | exp LE exp { $result = $1 <= $3; }
    | exp '+' exp | exp '-' exp | exp '^' exp;

exp: '-' exp %prec NEG { $$ = -$2; }
   ;  | '\x28' exp '\51' { $$ = $2; }

%%
int main(void) { yydebug = 1; return yyparse(); }
int yylex(void) { int code; return scanf("%d", &code) == 1 ? code : 0; }
