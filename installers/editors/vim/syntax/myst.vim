" Vim syntax file for Myst, as of its latest release.

if exists("b:current_syntax")
  finish
endif

" A name may end in ? or !, so that nil? is no keyword.
syntax iskeyword @,48-57,_,?,!
syntax case match
" A String may span lines.
syntax sync fromstart

syntax keyword mystDefine def defstatic nextgroup=mystFunction skipwhite
syntax keyword mystDefine defmodule deftype fn
syntax keyword mystConditional when unless else match
syntax keyword mystRepeat while until
syntax keyword mystControl break do end next return
syntax keyword mystException ensure raise rescue
syntax keyword mystInclude extend include require
syntax keyword mystBoolean false true
syntax keyword mystLiteral nil self __DIR__ __FILE__ __LINE__

" Where items start at the same place, the later one wins.
syntax match mystOperator "=:\|\.\.\.\=\|[-+*/%<>=&|]\|\k\@1<!!"
syntax match mystConstant "\w\@1<!\u\w*"
syntax match mystInstanceVariable "@\h\w*[?!]\="
syntax match mystMethod "\.[a-z_]\w*[?!]\="
syntax match mystFunction "[a-z_]\w*[?!=]\=\|\[\]=\=\|=:\|\*\*\|[<>=!]=\|[-+*/%<>!]" contained
syntax match mystNumber "\w\@1<!\d[0-9_]*\%(\.\d[0-9_]*\)\=\%(e[+-]\=\d[0-9_]*\w\@!\)\="
syntax match mystNumber "\w\@1<!0\%(x\x[0-9a-fA-F_]*\|b[01][01_]*\|o\o[0-7_]*\)\w\@!"
syntax match mystDate "\w\@1<!D\d\{4}-\d\d-\d\d\>"
syntax match mystDate "\w\@1<!DT\d\{4}-\d\d-\d\d[T ]\d\d\=:\d\d:\d\d\%(\.\d\+\)\=Z\=\%([+-]\d\d:\d\d\)\="
syntax match mystSymbol ":\h\w*[?!]\="
syntax match mystSymbol "&\@1<=:\%(\*\*\|\[\]\|[<>=!]=\|[-+*/%<>]\)"
syntax match mystKey "\w\@1<![a-z_]\w*[?!]\=:\_s\@="

" These are keywords only at the start of their own statements.
syntax match mystContextual "\%(\%(^\|;\)\s*\)\@80<=\%(protocol\|implements\|defrecord\)\ze\s\+\u"
syntax match mystContextual "\%(\%(^\|;\)\s*\)\@80<=private\ze\s\+def\%(static\)\=\s"
syntax match mystContextual "\%(\%(^\|;\)\s*\)\@80<=struct\ze\s*{\_s*\h\w*[?!]\=:\_s"

syntax match mystEscape "\\\%(x\x\x\|u\x\{4}\|u{\x\{1,6}}\|.\)" contained
syntax region mystInterpolation matchgroup=mystDelimiter start="<(" end=")>" contained contains=TOP
syntax region mystString start=+"+ end=+"+ contains=mystEscape,mystInterpolation
syntax region mystSymbol start=+:"+ end=+"+ contains=mystEscape

" A slash starts a regex only where an operand is due.
syntax match mystRegexClass "\[\%(\\.\|[^]\\]\)*\]" contained
syntax region mystRegex oneline contains=mystEscape,mystInterpolation,mystRegexClass
      \ start="\%(\%(^\|[-+*%<=&|(\[{,;:]\|=!\|\<\%(when\|unless\|while\|until\|match\|rescue\|return\)\)\s*\)\@80<=/"
      \ end="/[ims]*"

syntax keyword mystTodo TODO FIXME contained
syntax match mystComment "#.*" contains=mystTodo,@Spell
syntax match mystDocComment "#\%(doc\w\@!\||\).*" contains=@Spell

highlight default link mystBoolean Boolean
highlight default link mystComment Comment
highlight default link mystConditional Conditional
highlight default link mystConstant Type
highlight default link mystContextual Keyword
highlight default link mystControl Statement
highlight default link mystDate Number
highlight default link mystDefine Keyword
highlight default link mystDelimiter Delimiter
highlight default link mystDocComment SpecialComment
highlight default link mystEscape SpecialChar
highlight default link mystException Exception
highlight default link mystFunction Function
highlight default link mystInclude Include
highlight default link mystInstanceVariable Identifier
highlight default link mystKey Constant
highlight default link mystLiteral Constant
highlight default link mystNumber Number
highlight default link mystOperator Operator
highlight default link mystRegex String
highlight default link mystRegexClass String
highlight default link mystRepeat Repeat
highlight default link mystString String
highlight default link mystSymbol Constant
highlight default link mystTodo Todo

let b:current_syntax = "myst"
