package example;

import org.springframework.stereotype.Service;

/** A bean that the slice must leave out. */
@Service
class Greeter {}
