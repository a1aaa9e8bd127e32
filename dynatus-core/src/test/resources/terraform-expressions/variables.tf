variable "text" {
  type    = string
  default = 5
}
variable "count_of" {
  type    = number
  default = "2"
}
variable "flag" {
  type    = bool
  default = "true"
}
variable "no_text" {
  type    = string
  default = null
}
variable "no_list" {
  type    = list(string)
  default = null
}
variable "empty_list" {
  type    = list(string)
  default = []
}
variable "empty_set" {
  type    = set(string)
  default = []
}
variable "empty_map" {
  type    = map(string)
  default = {}
}
variable "texts" {
  type    = list(string)
  default = ["b", 1, true]
}
variable "numbers" {
  type    = list(number)
  default = ["10", 9]
}
variable "names" {
  type    = set(string)
  default = ["b", "a", "b"]
}
variable "sizes" {
  type    = set(number)
  default = [10, 9]
}
variable "tags" {
  type    = map(string)
  default = { a = 1, b = "x" }
}
variable "flags" {
  type    = map(any)
  default = { team = "a", shared = true }
}
variable "mixed" {
  type    = list(any)
  default = [1, "a"]
}
variable "rows" {
  type    = list(any)
  default = [{ a = "x", b = 1 }, { a = "y" }]
}
variable "pair" {
  type    = tuple([string, number])
  default = [1, "2"]
}
variable "indexes" {
  type    = list(object({ a = string, b = optional(number, 3) }))
  default = [{ a = 1, c = 2 }, { a = "y", b = "4" }]
}
variable "objects" {
  type    = set(object({ a = string }))
  default = [{ a = "z" }, { a = "b" }]
}
variable "anything" {
  type    = any
  default = { a = [1, "a"], b = null }
}
